using System;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>
    /// The board's debug console, for as long as it takes lines quickly. Once a debugger has pinged an ESP32-S3 or C3 and closed
    /// the USB port, as nanoff does, each line stops every thread for 250 ms. Nothing tells of that beforehand, and no thread would escape it.
    /// </summary>
    internal sealed class DebugConsole
    {
        // In microseconds. Far more than a line takes on a wire, with the other threads' time slices on top.
        private const int Stall = 200_000;

        private readonly IClock _clock;
        private readonly UartWriter _uart;
        private bool _hasStalled;

        internal DebugConsole(IClock clock, UartWriter uart)
        {
            _clock = clock;
            _uart = uart;
        }

        internal void WriteLine(string line)
        {
            if (_hasStalled)
            {
                return;
            }

            long start = _clock.Now;
            Console.WriteLine(line);
            _hasStalled = _clock.Now - start >= Stall;
            if (_hasStalled)
            {
                _uart.WriteLine("# the debug console stalled the board, so it is off until the next reset");
            }
        }
    }
}
