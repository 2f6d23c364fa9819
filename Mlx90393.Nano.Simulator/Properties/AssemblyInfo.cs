using System.Reflection;

[assembly: AssemblyTitle("A model of the Melexis MLX90393 and a magnet")]
[assembly: AssemblyVersion("1.2.0.0")]
