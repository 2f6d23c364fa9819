namespace Mlx90393.Nano.Platform
{
    /// <summary>
    /// Exact waits and instants, in microseconds, from a clock whose sleeps end early and whose step may be
    /// a whole millisecond. Within a step, it tells the time by counting polls.
    /// </summary>
    internal sealed class FineClock
    {
        internal readonly IClock Source;
        internal readonly int Resolution;
        internal readonly int SleepStep;

        /// <summary>How far the true time may be ahead of <see cref="IClock.Now"/>.</summary>
        internal readonly int Lag;

        // A clock that steps by less than this is as fine as the interpreter can use.
        private const int CoarseResolution = 500;

        private const int CountedSteps = 5;

        private readonly double _pollsPerStep;

        internal FineClock(IClock source)
        {
            Source = source;
            Resolution = source.Resolution;
            SleepStep = source.SleepStep;
            Require.That(Resolution > 0 && SleepStep > 0, "A clock's Resolution and SleepStep must be positive.");

            // The larger of two counts, because the garbage collector may cut one short.
            for (int i = 0; i < 2 && Resolution >= CoarseResolution; i++)
            {
                double polls = CountPollsPerStep();
                _pollsPerStep = polls > _pollsPerStep ? polls : _pollsPerStep;
            }

            Lag = _pollsPerStep == 0 ? 0 : Resolution;
        }

        /// <summary>The instant of this call. On a coarse clock it waits for the next step, and counts back from there.</summary>
        internal long Stamp()
        {
            long now = Source.Now;
            if (Lag == 0)
            {
                return now;
            }

            // The step came during the last poll.
            int gone = Resolution - (int)((PollsUntilAfter(now, int.MaxValue) - 0.5) * Resolution / _pollsPerStep);
            return gone <= 0 ? now : now + gone;
        }

        /// <summary>
        /// Keeps the CPU until an instant, and returns the instant at which it really ended.
        /// To be met, the instant must be at least <see cref="Lag"/> after the clock's present reading.
        /// </summary>
        internal long SpinUntil(long time)
        {
            IClock source = Source;
            long now = source.Now;
            if (_pollsPerStep == 0)
            {
                while (now < time)
                {
                    now = source.Now;
                }

                return now;
            }

            // Counting starts at a step that was seen to happen.
            long first = now;
            while (now == first || now + Resolution <= time)
            {
                now = source.Now;
            }

            int polls = (int)((time - now) * _pollsPerStep / Resolution);
            if (polls > 0)
            {
                PollsUntilAfter(now, polls);
            }

            return time > now ? time : now;
        }

        /// <summary>Keeps the CPU for at least a time that is too short to sleep.</summary>
        internal void Spin(int duration)
        {
            long end = Source.Now + duration;
            int polls = 1 + (int)(duration * _pollsPerStep / Resolution);
            while (_pollsPerStep == 0 ? Source.Now <= end : polls-- >= 0 && Source.Now <= end + Resolution)
            {
            }
        }

        /// <summary>Lets other threads run for at least the given time.</summary>
        internal void Pause(int duration) => WaitUntil(Source.Now + duration + Resolution, false);

        /// <summary>Waits either idly, which may end a sleep step late, or promptly, which only yields near the end. Returns the time.</summary>
        internal long WaitUntil(long time, bool idly)
        {
            long now;
            while ((now = Source.Now) < time)
            {
                Source.Sleep(ToSleep(time - now - (idly ? 0 : 2 * SleepStep)));
            }

            return now;
        }

        /// <summary>Milliseconds, rounded up to whole sleep steps: ESP32 spins through any shorter timeout.</summary>
        internal int ToSleep(long duration) => duration > 0 ? (int)((duration + SleepStep - 1) / SleepStep * SleepStep / 1000) : 0;

        private double CountPollsPerStep()
        {
            long now = Source.Now;
            PollsUntilAfter(now, int.MaxValue);
            return (double)PollsUntilAfter(now + (CountedSteps * Resolution), int.MaxValue) / CountedSteps;
        }

        private int PollsUntilAfter(long time, int limit)
        {
            IClock source = Source;
            int polls = 1;
            while (source.Now <= time && polls < limit)
            {
                polls++;
            }

            return polls;
        }
    }
}
