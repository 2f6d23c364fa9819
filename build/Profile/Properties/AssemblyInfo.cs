using System.Reflection;

[assembly: AssemblyTitle("Loops for callgrind to count")]
[assembly: AssemblyVersion("1.1.0.0")]
