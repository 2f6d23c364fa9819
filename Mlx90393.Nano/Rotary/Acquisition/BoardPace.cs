using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>What follows from the speed of the interpreter, which differs tenfold between boards. Times are in microseconds.</summary>
    internal sealed class BoardPace
    {
        private const int Calls = 32;

        private readonly double _callTime = int.MaxValue;

        internal BoardPace(FineClock clock)
        {
            // The quicker of two, because a collection may interrupt one.
            for (int attempt = 0; attempt < 2; attempt++)
            {
                long start = clock.SpinUntil(clock.Source.Now + clock.Lag);
                for (int i = 0; i < Calls; i++)
                {
                    DoNothing();
                }

                double callTime = (double)(clock.Stamp() - start) / Calls;
                _callTime = callTime < _callTime ? callTime : _callTime;
            }
        }

        // Each factor is the length of some code, in rounds of the loop above, as counted on nanoCLR.

        /// <summary>From the end of a transfer on the wire until the clock has been read.</summary>
        internal int ReturnTime => (int)(9 * _callTime);

        /// <summary>One round of a loop that waits for the clock.</summary>
        internal int PollTime => (int)(2.5 * _callTime);

        /// <summary>One single measurement and its arithmetic.</summary>
        internal int SampleTime => (int)(185 * _callTime);

        /// <summary>Whether the board has next to no time to spare at 100 samples a second.</summary>
        internal bool IsSlow => SampleTime > 0.8 * Pacer.TrackingPeriod;

        /// <summary>The two events of one result, and the wait for them.</summary>
        internal int InterruptTime => (int)(95 * _callTime);

        private static void DoNothing()
        {
        }
    }
}
