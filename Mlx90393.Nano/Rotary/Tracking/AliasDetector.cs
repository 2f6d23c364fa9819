namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices a tracked speed that is wrong by a turn for each sample. The angles look right for it, but the strength does not:
    /// corrected for the wrong speed, it swings with the angle.
    /// </summary>
    internal sealed class AliasDetector
    {
        // An alias makes the lead wrong by 2π × delay / interval, and the strength by a third of that on average. The alarm is at half of this.
        private const double AlarmPerDelayShare = 0.95;

        // More than a sensor's own flaws make it swing.
        private const double LowestAlarm = 0.03;

        private double _meanField;
        private double _swing;
        private double _alarmFloor = LowestAlarm;

        /// <summary>Starts afresh from a measured speed.</summary>
        /// <param name="field">The strength at that speed.</param>
        /// <param name="wasFalseAlarm">Whether the speed turned out right, so that the swing is the magnet's own.</param>
        internal void Restart(double field, bool wasFalseAlarm)
        {
            _alarmFloor = wasFalseAlarm ? 2 * _swing : LowestAlarm;
            _meanField = field;
            _swing = 0;
        }

        /// <summary>Takes the strength of a sample, and returns whether the speed is in doubt.</summary>
        /// <param name="field">In microtesla.</param>
        /// <param name="delayShare">The delay between the two axes, over the time between samples.</param>
        internal bool Add(double field, double delayShare)
        {
            double excess = field - _meanField;
            _meanField += excess / 16;
            double swing = _swing += (((excess < 0 ? -excess : excess) / _meanField) - _swing) / 4;
            return swing > _alarmFloor && swing > AlarmPerDelayShare * delayShare;
        }
    }
}
