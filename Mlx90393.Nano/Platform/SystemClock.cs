using System;
using System.Reflection;
using System.Threading;

namespace Mlx90393.Nano.Platform
{
    /// <summary>A clock for any board. It starts at 0, and never runs backwards.</summary>
    /// <remarks>
    /// It reads <see cref="DateTime.UtcNow"/>, which is fine but can be set. Now and then it checks that against the tick count,
    /// which is coarse but cannot. Setting the date therefore costs up to one tick of error, once; a change of under 30 ms may pass for time.
    /// The tick count is in the package nanoFramework.Runtime.Native. In a program without it, a date that is set forward passes for time.
    /// </remarks>
    public sealed class SystemClock : IClock
    {
        private const int TicksPerMicrosecond = 10;

        // Microseconds. The tick count steps by up to 10 ms.
        private const int CheckInterval = 30_000;
        private const int Tolerance = 11_000;

        // Looked up, because a reference would stop every program that does not deploy its assembly. Null in such a program.
        private readonly MethodInfo _getTickCount = Type.GetType("System.Environment")?.GetMethod("get_TickCount64");
        private readonly int _resolution;

        // Microseconds: the date less this clock, this clock's last reading, and its reading at the last check.
        private long _offset;
        private long _last;
        private long _checked;

        // The tick count just before and just after the date was read for that check. Another thread may have run in between.
        private long _countBefore;
        private long _countAfter;

        /// <summary>Starts the clock, and watches three of its steps to learn their size.</summary>
        public SystemClock()
        {
            _countBefore = ReadTickCount();
            _offset = DateTime.UtcNow.Ticks / TicksPerMicrosecond;
            _countAfter = ReadTickCount();

            int smallest = int.MaxValue;
            bool countsMilliseconds = true;
            for (int i = 0; i < 3; i++)
            {
                long before = Now;
                long step;
                while ((step = Now - before) == 0)
                {
                }

                smallest = step < smallest ? (int)step : smallest;
                countsMilliseconds &= step % 1000 == 0;
            }

            // Any other step shows only how long a reading takes.
            _resolution = countsMilliseconds ? smallest : 1;
        }

        /// <inheritdoc/>
        public long Now
        {
            get
            {
                long now = (DateTime.UtcNow.Ticks / TicksPerMicrosecond) - _offset;
                return _last = now < _last || now > _checked + CheckInterval ? Check() : now;
            }
        }

        /// <inheritdoc/>
        public int Resolution => _resolution;

        /// <summary>A clock that counts milliseconds, as on STM32, shows the step. A finer one does not, so ESP32's 10 ms is assumed.</summary>
        public int SleepStep => _resolution >= 1000 ? _resolution : 10_000;

        /// <inheritdoc/>
        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

        private long ReadTickCount() => _getTickCount == null ? 0 : (long)_getTickCount.Invoke(null, null);

        /// <summary>Returns the time by the date, or by the tick count if there is one and it disagrees.</summary>
        private long Check()
        {
            long before = ReadTickCount();
            long date = DateTime.UtcNow.Ticks / TicksPerMicrosecond;
            long after = ReadTickCount();
            long least = 1000 * (before - _countAfter);
            long most = 1000 * (after - _countBefore);

            // The two may run on different oscillators.
            long slack = Tolerance + (most / 16);
            long elapsed = date - _offset - _checked;
            bool dateWasSet = _getTickCount != null && (elapsed < least - slack || elapsed > most + slack);
            long now = _checked + (dateWasSet ? (least + most) / 2 : elapsed);
            _checked = now > _last ? now : _last;
            _offset = date - _checked;
            _countBefore = before;
            _countAfter = after;
            return _checked;
        }
    }
}
