namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices a tracked speed that is wrong by a turn for each sample. The angles look right for it, but the strength does not:
    /// corrected for the wrong speed, it swings with the angle. Only a jolt can lose the true speed, so it watches for a while after each.
    /// </summary>
    /// <remarks>
    /// The strength of a magnet that is off its axis swings too, and to measure the speed leaves a gap that can lose turns.
    /// So a swing alone only asks for a longer step, which misses by half a turn if the speed is an alias.
    /// </remarks>
    internal sealed class AliasDetector
    {
        // In degrees by which a step misses. An uncalibrated oval field stays below the second, even at speed.
        private const double Jolt = 15;
        private const double ViolentJolt = 105;

        // In samples: the watch after a jolt, and the time in which a long step that was asked for has come.
        private const int Watch = 16;
        private const int Test = 6;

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
        private int _tests;
        private int _testLeft;
        private bool _wasViolent;
        private double _meanField;
        private double _swing;
        private int _halfTurns;

        /// <summary>A swing that is the magnet's own, as beside an uncalibrated ring.</summary>
        private double _tolerated;

        /// <summary>By what share the step that it has asked for is to be longer. A half shows an odd number of turns for each sample, and a quarter shows two.</summary>
        internal double Lengthening => _tests % 2 == 1 ? 0.5 : 0.25;

        /// <summary>Ends the watch, after a gap in the samples.</summary>
        internal void Restart()
        {
            _watchesUntil = long.MinValue;
            _testLeft = 0;
        }

        /// <summary>Takes what the measurement that it asked for has shown.</summary>
        internal void Learn(bool wasAlias) => _tolerated = wasAlias ? 0 : 2 * _swing;

        /// <summary>Takes a step, and returns whether to <see cref="Weigh"/> its sample.</summary>
        /// <param name="miss">In degrees.</param>
        /// <param name="time">The instant of the sample.</param>
        /// <param name="interval">The length of the step.</param>
        /// <param name="usualField">The strength before the step.</param>
        internal bool Watches(double miss, double time, double interval, double usualField)
        {
            if (miss * miss < Jolt * Jolt)
            {
                return time < _watchesUntil || _testLeft > 0;
            }

            if (time >= _watchesUntil && _testLeft == 0)
            {
                _meanField = usualField;
                _swing = _tests = 0;
                _wasViolent = false;
            }

            if (miss * miss > ViolentJolt * ViolentJolt)
            {
                _wasViolent = true;
            }

            _watchesUntil = time + (Watch * interval);
            return true;
        }

        /// <summary>Takes the strength of a sample, and returns what it takes to be sure of the speed.</summary>
        /// <param name="field">In microtesla.</param>
        /// <param name="delayShare">The delay between the two axes, over the time between samples.</param>
        /// <param name="step">The step that led to it, in degrees.</param>
        internal Need Weigh(double field, double delayShare, double step)
        {
            double beyondHalf = (step < 0 ? -step : step) - 180;
            _halfTurns = beyondHalf * beyondHalf < NearHalfTurn * NearHalfTurn ? _halfTurns + 1 : 0;
            double excess = field - _meanField;
            double mean = _meanField += excess / 16;
            double swing = _swing += (((excess < 0 ? -excess : excess) / mean) - _swing) / 4;
            bool swings = swing > AlarmPerDelayShare * delayShare && swing > (_tolerated *= Forgetting) && swing > LowestAlarm && swing * mean > Noise;
            bool isTesting = _testLeft > 0;
            if (((swings || isTesting) && _wasViolent) || (delayShare < ShortDelayShare && _halfTurns == MostHalfTurns))
            {
                return Need.Speed;
            }

            if (isTesting && --_testLeft == 0)
            {
                // The samples' own jitter can hide the miss, so it takes a few tests until a swing is tolerated.
                _tolerated += swing / 3;
            }

            if (isTesting || !swings)
            {
                return Need.Nothing;
            }

            _tests++;
            _testLeft = Test;
            return Need.LongStep;
        }
    }
}
