using System.Reflection;

[assembly: AssemblyTitle("Runs the tests on the STM32F769I Discovery, with results on a UART")]
[assembly: AssemblyVersion("1.1.1.0")]
