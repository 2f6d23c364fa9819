namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Keeps in phase with a burst from single bits: whether an RM that was aimed at the arrival of a result came early or late.
    /// While the answers go against what is thought, the corrections grow and come sooner. Otherwise they shrink and come less often.
    /// </summary>
    internal sealed class BurstLock
    {
        // In microseconds.
        private const double SmallestStep = 1;
        private const double ShortestInterval = 6000;
        private const double LongestInterval = 120_000;

        // A share of each correction is put down to the chip's clock: as if it had built up over so many intervals, or this long.
        private const int DriftIntervals = 8;
        private const double ShortestDriftTime = 100_000;

        // Corrections the same way change the chip's clock by about this share at most. More would mean that the pin is stuck.
        private const double LargestDrift = 0.01;

        // Answers at random alternate as true ones do, but many of them are far from what was thought. One in four is too many.
        private const int DoubtOfFarAnswer = 3;
        private const int GreatestDoubt = 100;

        private readonly ChipClock _chipClock;
        private readonly double _guard;
        private readonly double _firstStretch;
        private readonly double _firstStep;
        private double _step;
        private double _interval = ShortestInterval;
        private bool _movesLater;
        private int _run;
        private double _stretchBeforeRun;
        private int _doubt;

        /// <param name="chipClock">It takes the drift.</param>
        /// <param name="guard">How far from an arrival the reader keeps at the least. The lock holds while its error is well within that.</param>
        /// <param name="firstError">How far off the phase may be at first.</param>
        internal BurstLock(ChipClock chipClock, double guard, double firstError)
        {
            _chipClock = chipClock;
            _firstStretch = _stretchBeforeRun = chipClock.Stretch;
            _guard = guard;
            _step = _firstStep = SmallestStep + firstError;
        }

        /// <summary>Whether the instants of the results are known.</summary>
        internal bool Holds => _step <= _guard / 2;

        /// <summary>Whether the answers make no sense, as on a board that takes longer for two looks than the chip for a result.</summary>
        internal bool HasFailed => _doubt > GreatestDoubt;

        /// <summary>How long the phase can go unchecked.</summary>
        internal double Interval => Holds ? _interval : 0;

        /// <summary>How long a check that would cost a result can be put off: hardly at all while the lock is new, and eight intervals in the end.</summary>
        internal double Patience => 8 * Interval * Interval / LongestInterval;

        /// <summary>Whether the last answer was that the RM came early. The next should then come at the arrival or after it, and otherwise before.</summary>
        internal bool WasEarly => _movesLater;

        /// <summary>How far to keep from an arrival: up to a third of the period while the lock is new or disturbed.</summary>
        internal double Guard(double period) => _guard + (period * ShortestInterval / (4 * Larger(_interval, ShortestInterval)));

        /// <summary>Takes back what answers that made no sense have done to the chip's clock.</summary>
        internal void Undo() => _chipClock.Adjust(_firstStretch - _chipClock.Stretch);

        /// <summary>Takes one answer, and returns how much later the results arrive than was thought.</summary>
        /// <param name="wasEarly">Whether the RM came before the result.</param>
        /// <param name="aim">How long after the supposed arrival it came, in microseconds.</param>
        internal double Correct(bool wasEarly, double aim)
        {
            // An RM that came far on the side of its answer would have got it with almost any error, and must not pass for a sign of a good lock.
            double beyond = wasEarly ? aim : -aim;
            if (beyond < -_guard / 2)
            {
                return 0;
            }

            double driftTime = DriftIntervals * Interval;
            _doubt -= _doubt > 0 ? 1 : 0;
            if (wasEarly != _movesLater)
            {
                _movesLater = wasEarly;
                _run = 0;
                _stretchBeforeRun = _chipClock.Stretch;

                // At first the chip's clock is known only roughly. Small steps could not follow its drift, and the phase would slip by whole periods.
                _step = Larger(_step / 2, _interval < 2 * ShortestInterval ? _firstStep : SmallestStep);
                _interval *= _interval < LongestInterval ? 1.25 : 1;
            }

            // An RM that missed its aim may only confirm what was thought. Otherwise the arrival lies beyond it.
            if (beyond < -_step)
            {
                return 0;
            }

            // A pause of the runtime can falsify an answer, so one alone moves the phase only a little.
            bool isFar = beyond + _step > _guard / 2;
            double correction = (wasEarly ? 1 : -1) * (_step + (beyond < _guard / 5 ? beyond : _guard / 5));
            _doubt += isFar ? DoubtOfFarAnswer + 1 : 0;
            if (++_run > 2 || isFar)
            {
                double doubled = 2 * _step < _guard ? 2 * _step : _guard;
                _step = Larger(_step, _run > 2 ? doubled : 0);
                _step = Larger(_step, isFar ? _guard / 4 : 0);
                _interval /= _step > _guard / 8 && _interval > ShortestInterval ? 2 : 1;
            }

            double drift = _chipClock.Stretch - _stretchBeforeRun;
            if (drift * drift < LargestDrift * LargestDrift)
            {
                _chipClock.Adjust(correction / Larger(driftTime, ShortestDriftTime));
            }

            return correction;
        }

        private static double Larger(double a, double b) => a > b ? a : b;
    }
}
