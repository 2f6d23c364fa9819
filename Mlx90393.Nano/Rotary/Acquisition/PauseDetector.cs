namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices that the runtime stopped during a transfer, to collect garbage or to run another thread.
    /// The instant at which the chip heard that transfer is then unknown.
    /// </summary>
    internal sealed class PauseDetector
    {
        private const int Jitter = 300;

        private readonly int _margin;
        private long _limit = long.MaxValue;

        /// <param name="clockLag">How far off a duration may be.</param>
        internal PauseDetector(int clockLag) => _margin = Jitter + clockLag;

        /// <summary>Takes the duration of a transfer, and returns whether it was much longer than that of the one before.</summary>
        internal bool WasPaused(long duration)
        {
            bool paused = duration > _limit;
            _limit = duration + (duration >> 2) + _margin;
            return paused;
        }
    }
}
