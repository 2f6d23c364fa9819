using System;
using System.IO.Ports;
using System.Threading;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>Opens a board's connections and runs the firmware on them, or says which one would not open.</summary>
    public static class Startup
    {
        private const int RepeatMilliseconds = 2000;

        /// <summary>Never returns.</summary>
        public static void Run(IBoard board)
        {
            SerialPort port = null;
            Firmware firmware = null;

            // The exceptions of nanoFramework's native code carry no text, so the step has to name the cause.
            string step = "the UART";
            try
            {
                port = board.CreatePort();
                step = "the sensor's bus";
                IBus bus = board.OpenBus();
                step = "the INT pin";
                IDataReady dataReady = board.OpenInterrupt();
                step = "the button's pin";
                Button button = board.OpenButton();
                step = "the UART";
                firmware = new Firmware(bus, dataReady, board.Clock, port, button, board.StoresBaseSettings);
                firmware.Adopt(board);
                firmware.Say("pins: " + board.Pins);
                if (bus is SearchingI2cBus searching)
                {
                    searching.Searched += firmware.Say;
                }
            }
            catch (Exception error)
            {
                RepeatForEver(port, "# start-up failed at " + step + " (" + board.Pins + "): " + error.Message + " Check Wiring.cs.");
            }

            firmware.Run();
        }

        // The terminal is usually opened later. On the F769I the debug console goes nowhere, so the UART must carry the line too.
        private static void RepeatForEver(SerialPort port, string line)
        {
            byte[] bytes = new byte[line.Length + 2];
            for (int i = 0; i < line.Length; i++)
            {
                bytes[i] = (byte)(line[i] is >= ' ' and <= '~' ? line[i] : '?');
            }

            bytes[line.Length] = (byte)'\r';
            bytes[line.Length + 1] = (byte)'\n';
            while (true)
            {
                Console.WriteLine(line);
                port = port != null && TrySend(port, bytes) ? port : null;
                Thread.Sleep(RepeatMilliseconds);
            }
        }

        private static bool TrySend(SerialPort port, byte[] bytes)
        {
            try
            {
                if (!port.IsOpen)
                {
                    port.Open();
                }

                port.Write(bytes, 0, bytes.Length);
                return true;
            }
            catch (Exception)
            {
                // The debug console is all that is left.
                return false;
            }
        }
    }
}
