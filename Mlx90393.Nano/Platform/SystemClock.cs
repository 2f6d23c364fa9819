using System;
using System.Threading;

namespace Mlx90393.Nano.Platform
{
    /// <summary>A clock for any board, from <see cref="DateTime.UtcNow"/>. It starts at 0, and stands firm if the date is set back.</summary>
    public sealed class SystemClock : IClock
    {
        private const int TicksPerMicrosecond = 10;

        private readonly int _resolution;
        private long _lastTicks = DateTime.UtcNow.Ticks;
        private long _elapsedTicks;

        /// <summary>Starts the clock, and watches three of its steps to learn their size.</summary>
        public SystemClock()
        {
            _resolution = int.MaxValue;
            for (int i = 0; i < 3; i++)
            {
                long before = Now;
                long step;
                while ((step = Now - before) == 0)
                {
                }

                _resolution = step < _resolution ? (int)step : _resolution;
            }
        }

        /// <inheritdoc/>
        public long Now
        {
            get
            {
                long ticks = DateTime.UtcNow.Ticks;
                _elapsedTicks += ticks > _lastTicks ? ticks - _lastTicks : 0;
                _lastTicks = ticks;
                return _elapsedTicks / TicksPerMicrosecond;
            }
        }

        /// <inheritdoc/>
        public int Resolution => _resolution;

        /// <summary>A clock that counts milliseconds, as on STM32, shows the step. A finer one does not, so ESP32's 10 ms is assumed.</summary>
        public int SleepStep => _resolution >= 1000 ? _resolution : 10_000;

        /// <inheritdoc/>
        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
