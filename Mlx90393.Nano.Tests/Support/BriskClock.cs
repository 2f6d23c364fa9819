using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>Simulated time in which a yield takes long, so that a wait needs few polls and an interpreter gets through it quickly.</summary>
    public sealed class BriskClock : IClock
    {
        private readonly SimulatedClock _clock;

        public BriskClock(SimulatedClock clock) => _clock = clock;

        /// <summary>In microseconds. The driver notices a result up to this late, so lower it where that matters.</summary>
        public int YieldTime { get; set; } = 100;

        public long Now => _clock.Now;

        public int Resolution => _clock.Resolution;

        public int SleepStep => _clock.SleepStep;

        public void Sleep(int milliseconds)
        {
            if (milliseconds == 0)
            {
                _clock.Advance(YieldTime);
            }
            else
            {
                _clock.Sleep(milliseconds);
            }
        }
    }
}
