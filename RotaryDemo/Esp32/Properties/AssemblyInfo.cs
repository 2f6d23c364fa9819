using System.Reflection;

[assembly: AssemblyTitle("Rotary-angle firmware for ESP32")]
[assembly: AssemblyVersion("1.1.0.0")]
