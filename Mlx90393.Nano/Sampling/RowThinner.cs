namespace Mlx90393.Nano.Sampling
{
    /// <summary>Picks the samples that become readings, where samples come faster than the rate.</summary>
    internal sealed class RowThinner
    {
        // Samples and readings keep the same beat, so the readings' slots open half a beat early, clear of any jitter.
        private const int HeadStart = Pacer.TrackingPeriod / 2;

        // Readings that are no further behind than this are made up for. A sample at rest may be 50 ms after the slot that it just missed.
        private const int LongestArrears = 60_000;

        private readonly int _period;
        private double _due;
        private bool _hasDue;
        private bool _wasFault;

        /// <param name="period">From one reading to the next, in microseconds.</param>
        internal RowThinner(int period) => _period = period;

        /// <summary>Whether this sample is to be a reading. The start of a fault always is.</summary>
        internal bool Picks(Sample sample)
        {
            double time = sample.Time;
            bool isFault = sample.Quality == SampleQuality.Fault;
            if (!_hasDue || (isFault && !_wasFault))
            {
                _due = time - HeadStart;
                _hasDue = true;
            }

            _wasFault = isFault;
            if (time < _due)
            {
                return false;
            }

            _due += _period * (time - _due > LongestArrears ? 1 + (long)((time - _due) / _period) : 1);
            return true;
        }
    }
}
