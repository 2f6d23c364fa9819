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
            int gone = Resolution - (int)((PollsUntilAfter(now) - 0.5) * Resolution / _pollsPerStep);
            return gone <= 0 ? now : now + gone;
        }

        /// <summary>Keeps the CPU until the clock steps, and returns that instant.</summary>
        internal long NextStep()
        {
            long now = Source.Now;
            PollsUntilAfter(now);
            return Lag == 0 ? Source.Now : now + Resolution;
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
            PollsUntilAfter(now);
            return (double)PollsUntilAfter(now + (CountedSteps * Resolution)) / CountedSteps;
        }

        private int PollsUntilAfter(long time)
        {
            IClock source = Source;
            int polls = 1;
            while (source.Now <= time)
            {
                polls++;
            }

            return polls;
        }
    }
}
