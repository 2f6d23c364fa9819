using System.Reflection;

[assembly: AssemblyTitle("Rotary-angle firmware")]
[assembly: AssemblyVersion("1.1.0.0")]
