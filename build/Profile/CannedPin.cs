using System;
using System.Threading;
using Mlx90393.Nano.Platform;

namespace Profile
{
    /// <summary>
    /// An INT line that stays low, at the cost of the managed half of GpioPin: a struct for each look,
    /// and a lock, two objects and a delegate for each edge. The runtime's own dispatch of an event is missing.
    /// </summary>
    internal sealed class CannedPin : IDataReady
    {
        private readonly object _gate = new();
        private readonly AutoResetEvent _rose = new(false);
        private readonly EventHandler _handler;

        internal CannedPin() => _handler = (sender, e) => _rose.Set();

        public bool IsHigh => IsSet(Read());

        /// <summary>A rising and a falling edge, and the wake-up that they cause.</summary>
        public void Wait(int milliseconds)
        {
            _rose.Reset();
            for (int edge = 0; edge < 2 && !IsHigh; edge++)
            {
                lock (_gate)
                {
                    _handler(new object(), new EventArgs());
                }
            }

            _rose.WaitOne(milliseconds, false);
        }

        public void StopListening()
        {
        }

        private static bool IsSet(Level level) => level.Value != 0;

        private static Level Read() => new(0);

        private readonly struct Level
        {
            internal readonly int Value;

            internal Level(int value) => Value = value;
        }
    }
}
