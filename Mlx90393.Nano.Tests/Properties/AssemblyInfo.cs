using System.Reflection;

[assembly: AssemblyTitle("Tests of Mlx90393.Nano")]
[assembly: AssemblyVersion("1.1.0.0")]
