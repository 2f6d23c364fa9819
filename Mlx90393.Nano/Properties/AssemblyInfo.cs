using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("Driver and rotary encoder for the Melexis MLX90393")]
[assembly: AssemblyVersion("1.2.0.0")]
[assembly: InternalsVisibleTo("NFUnitTest")]
