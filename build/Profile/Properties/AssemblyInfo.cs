using System.Reflection;

[assembly: AssemblyTitle("Loops for callgrind to count")]
[assembly: AssemblyVersion("1.2.0.0")]
