using System.Reflection;

[assembly: AssemblyTitle("Tests of Mlx90393.Nano")]
[assembly: AssemblyVersion("1.2.0.0")]
