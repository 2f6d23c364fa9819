using System;
using System.IO.Ports;
using System.Reflection;
using nanoFramework.TestFramework;

namespace Stm32TestLauncher
{
    /// <summary>
    /// Runs the tests as nanoFramework's launcher does, but writes the results to the firmware's UART.
    /// That launcher writes to Console, which on the STM32F769I Discovery reaches only a debugger.
    /// </summary>
    public static class Program
    {
        private static SerialPort _port;
        private static int _passed;
        private static int _failed;
        private static int _skipped;

        public static void Main()
        {
            _port = new SerialPort("COM6", 115200) { WriteTimeout = 30_000 };
            _port.Open();
            foreach (Type type in Assembly.Load("NFUnitTest").GetTypes())
            {
                if (type.IsClass && Has(type.GetCustomAttributes(true), typeof(TestClassAttribute)) && RunAll(type, typeof(SetupAttribute)))
                {
                    RunAll(type, typeof(TestMethodAttribute));
                    RunAll(type, typeof(CleanupAttribute));
                }
            }

            Print(_passed.ToString() + " passed, " + _failed.ToString() + " failed, " + _skipped.ToString() + " skipped");
        }

        /// <summary>Runs the methods that have an attribute, and returns false if one asked to be skipped.</summary>
        private static bool RunAll(Type type, Type attribute)
        {
            int skipped = _skipped;
            foreach (MethodInfo method in type.GetMethods())
            {
                if (Has(method.GetCustomAttributes(true), attribute))
                {
                    Run(type.Name + "." + method.Name, method);
                }
            }

            return _skipped == skipped;
        }

        private static void Run(string name, MethodInfo method)
        {
            string line;
            try
            {
                method.Invoke(null, null);
                _passed++;
                line = "Test passed," + name;
            }
            catch (SkipTestException skip)
            {
                _skipped++;
                line = "Test skipped," + name + "," + skip.Message;
            }
            catch (Exception error)
            {
                _failed++;
                line = "Test failed," + name + "," + error.Message;
            }

            Print(line);
        }

        private static bool Has(object[] attributes, Type wanted)
        {
            foreach (object attribute in attributes)
            {
                if (attribute.GetType() == wanted)
                {
                    return true;
                }
            }

            return false;
        }

        private static void Print(string line)
        {
            byte[] bytes = System.Text.Encoding.UTF8.GetBytes(line + "\r\n");
            _port.Write(bytes, 0, bytes.Length);
        }
    }
}
