using System.Reflection;

[assembly: AssemblyTitle("Rotary-angle firmware for ESP32")]
[assembly: AssemblyVersion("1.2.0.0")]
