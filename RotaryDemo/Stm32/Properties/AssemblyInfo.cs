using System.Reflection;

[assembly: AssemblyTitle("Rotary-angle firmware for the STM32F769I Discovery")]
[assembly: AssemblyVersion("1.2.0.0")]
