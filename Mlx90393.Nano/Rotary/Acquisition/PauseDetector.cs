namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices that the runtime stopped during a transfer, to collect garbage or to run another thread.
    /// The chip may then have heard that transfer so much later than the clock says.
    /// </summary>
    internal sealed class PauseDetector
    {
        // In microseconds for each transfer: how fast what counts as usual follows transfers that have become slower for good.
        private const double Creep = 20;

        private double _usual = long.MaxValue;

        internal double Usual => _usual;

        /// <summary>Takes the duration of a transfer, and returns how much longer than usual that is.</summary>
        internal double Excess(double duration)
        {
            double excess = duration - _usual - Creep;
            _usual = excess > 0 ? duration - excess : duration;
            return excess;
        }
    }
}
