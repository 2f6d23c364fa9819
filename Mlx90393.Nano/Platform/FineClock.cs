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

        // A clock that steps by less than this is as fine as the interpreter can use.
        private const int CoarseResolution = 500;

        private readonly int _pollsPerStep;

        internal FineClock(IClock source)
        {
            Source = source;
            Resolution = source.Resolution;
            SleepStep = source.SleepStep;
            Require.That(Resolution > 0 && SleepStep > 0, "A clock's Resolution and SleepStep must be positive.");

            // The first step is a partial one, and another may be cut short by the garbage collector.
            for (int i = 0; i < 3 && Resolution >= CoarseResolution; i++)
            {
                int polls = PollsUntilAfter(source.Now, int.MaxValue) + 1;
                _pollsPerStep = polls > _pollsPerStep ? polls : _pollsPerStep;
            }
        }

        /// <summary>The instant of this call. On a coarse clock it waits for the next step, and guesses if that takes longer than <paramref name="patience"/>.</summary>
        internal long Stamp(int patience = int.MaxValue)
        {
            long now = Source.Now;
            if (_pollsPerStep == 0)
            {
                return now;
            }

            int limit = patience < Resolution ? patience * _pollsPerStep / Resolution : int.MaxValue;
            int polls = PollsUntilAfter(now, limit);
            int gone = (_pollsPerStep - polls) * Resolution / _pollsPerStep;
            return gone <= 0 ? now : now + (polls < limit ? gone : gone / 2);
        }

        /// <summary>Keeps the CPU for at least a time that is too short to sleep.</summary>
        internal void Spin(int duration)
        {
            long end = Source.Now + duration;
            int polls = duration * _pollsPerStep / Resolution;
            while (_pollsPerStep == 0 ? Source.Now <= end : polls-- >= 0 && Source.Now <= end + Resolution)
            {
            }
        }

        /// <summary>Lets other threads run for at least the given time.</summary>
        internal void Pause(int duration) => WaitUntil(Source.Now + duration + Resolution, false);

        /// <summary>Waits either idly, which may end a sleep step late, or promptly, which only yields near the end.</summary>
        internal void WaitUntil(long time, bool idly)
        {
            long left;
            while ((left = time - Source.Now) > 0)
            {
                Source.Sleep(ToSleep(idly ? left : left - (2 * SleepStep)));
            }
        }

        /// <summary>Milliseconds, rounded up to whole sleep steps: ESP32 spins through any shorter timeout.</summary>
        internal int ToSleep(long duration) => duration > 0 ? (int)((duration + SleepStep - 1) / SleepStep * SleepStep / 1000) : 0;

        private int PollsUntilAfter(long time, int limit)
        {
            int polls = 1;
            while (Source.Now == time && polls < limit)
            {
                polls++;
            }

            return polls;
        }
    }
}
