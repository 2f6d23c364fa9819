using System.Reflection;

[assembly: AssemblyTitle("Examples of Mlx90393.Nano")]
[assembly: AssemblyVersion("1.1.0.0")]
