using System.Reflection;

[assembly: AssemblyTitle("Examples of Mlx90393.Nano")]
[assembly: AssemblyVersion("1.2.0.0")]
