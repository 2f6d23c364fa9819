namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices a tracked speed that is wrong by a turn for each sample. The angles look right for it, but the strength does not:
    /// corrected for the wrong speed, it swings with the angle. Only a jolt can lose the true speed, so it watches for a while after each.
    /// </summary>
    internal sealed class AliasDetector
    {
        // A jolt is a step that misses by this many degrees, and the watch lasts for so many samples.
        private const double Jolt = 15;
        private const int Watch = 16;

        // An alias makes the lead wrong by 2π × delay / interval, and the strength by a third of that on average. The alarm is at half of this.
        private const double AlarmPerDelayShare = 0.95;

        // More than a sensor's own flaws make it swing, and in microtesla more than its noise.
        private const double LowestAlarm = 0.03;
        private const double Noise = 20;

        // Steps of half a turn, within so many degrees, all have the same strength at any true speed. So many in a row are in doubt too.
        // That matters only where the delay between the axes is short, because a long one changes the strength a lot.
        private const double ShortDelayShare = 0.11;
        private const double NearHalfTurn = 8;
        private const int MostHalfTurns = 5;

        private const double Forgetting = 0.999;

        private double _watchesUntil = long.MinValue;
        private double _meanField;
        private double _swing;
        private int _halfTurns;

        /// <summary>A swing that is the magnet's own, as beside an uncalibrated ring.</summary>
        private double _tolerated;

        /// <summary>Starts afresh from a measured speed.</summary>
        /// <param name="wasFalseAlarm">Whether the tracked speed turned out right.</param>
        internal void Restart(bool wasFalseAlarm)
        {
            _tolerated = wasFalseAlarm ? 2 * _swing : _tolerated;
            _watchesUntil = long.MinValue;
        }

        /// <summary>Takes a step, and returns whether to <see cref="Weigh"/> its sample.</summary>
        /// <param name="miss">In degrees.</param>
        /// <param name="time">The instant of the sample.</param>
        /// <param name="interval">The length of the step.</param>
        /// <param name="usualField">The strength before the step.</param>
        internal bool Watches(double miss, double time, double interval, double usualField)
        {
            if (miss * miss < Jolt * Jolt)
            {
                return time < _watchesUntil;
            }

            if (time >= _watchesUntil)
            {
                _meanField = usualField;
                _swing = 0;
            }

            _watchesUntil = time + (Watch * interval);
            return true;
        }

        /// <summary>Takes the strength of a sample, and returns whether the speed is in doubt.</summary>
        /// <param name="field">In microtesla.</param>
        /// <param name="delayShare">The delay between the two axes, over the time between samples.</param>
        /// <param name="step">The step that led to it, in degrees.</param>
        internal bool Weigh(double field, double delayShare, double step)
        {
            double beyondHalf = (step < 0 ? -step : step) - 180;
            _halfTurns = beyondHalf * beyondHalf < NearHalfTurn * NearHalfTurn ? _halfTurns + 1 : 0;
            double excess = field - _meanField;
            double mean = _meanField += excess / 16;
            double swing = _swing += (((excess < 0 ? -excess : excess) / mean) - _swing) / 4;
            return (_halfTurns == MostHalfTurns && delayShare < ShortDelayShare)
                || (swing > AlarmPerDelayShare * delayShare && swing > (_tolerated *= Forgetting) && swing > LowestAlarm && swing * mean > Noise);
        }
    }
}
