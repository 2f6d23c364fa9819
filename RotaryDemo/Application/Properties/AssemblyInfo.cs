using System.Reflection;

[assembly: AssemblyTitle("Rotary-angle firmware")]
[assembly: AssemblyVersion("1.2.0.0")]
