namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Keeps in phase with a burst from single bits: whether an RM that was aimed at the arrival of a result came early or late.
    /// The step of the correction grows while the answers agree, and shrinks when they alternate.
    /// </summary>
    internal sealed class BurstLock
    {
        // In microseconds.
        private const double SmallestStep = 1;
        private const double ShortestInterval = 6000;
        private const double LongestInterval = 48_000;

        // Corrections that add up within this time are put down to the chip's clock.
        private const double DriftTime = 200_000;

        private readonly ChipClock _chipClock;
        private readonly double _guard;
        private double _step;
        private double _interval = ShortestInterval;
        private bool _wasEarly;
        private int _run;

        /// <param name="chipClock">It takes the drift.</param>
        /// <param name="guard">How far from an arrival the reader keeps. The lock holds while its error is well within that.</param>
        internal BurstLock(ChipClock chipClock, double guard)
        {
            _chipClock = chipClock;
            _guard = guard;
            _step = guard / 8;
        }

        /// <summary>Whether the instants of the results are known.</summary>
        internal bool Holds => _step <= _guard / 2;

        /// <summary>The size of the last correction. One of a whole period means that the answers make no sense.</summary>
        internal double Step => _step;

        /// <summary>How long the phase can go unchecked.</summary>
        internal double Interval => Holds && _run < 2 ? _interval : 0;

        /// <summary>Gives up the phase, after a long time without a check.</summary>
        internal void Release()
        {
            _step = _guard;
            _interval = ShortestInterval;
            _run = 0;
        }

        /// <summary>Takes one answer, and returns how much later the results arrive than was thought.</summary>
        internal double Correct(bool wasEarly)
        {
            _run = wasEarly == _wasEarly ? _run + 1 : 0;
            _wasEarly = wasEarly;
            _step = _run > 1 ? 2 * _step : _run == 0 && _step > SmallestStep ? _step / 2 : _step;
            _interval = _run > 2 ? ShortestInterval : _run == 0 && _interval < LongestInterval ? 1.1 * _interval : _interval;
            double correction = wasEarly ? _step : -_step;
            _chipClock.Adjust(correction / DriftTime);
            return correction;
        }
    }
}
