using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Tells a field that jumps from a shaft that jerks. A jump between the two axes of a sample gives a wrong angle, yet that
    /// sample looks just like the start of a movement. Only the next one shows the difference: a movement keeps the strength.
    /// </summary>
    /// <remarks>
    /// In a steady turn, each sample is k times the last one, less the one before, whatever the skew and the sensor's flaws.
    /// The distance from that prediction is the surprise.
    /// </remarks>
    internal sealed class JumpDetector
    {
        // As shares of the field. A jump of 2.6 % between the axes moves the angle by 0.75° at most.
        private const double SmallestSurprise = 0.013;
        private const double SmallestJump = 0.026;

        // Movement alone does not change the strength of a sample by more than this.
        private const double CertainJump = 0.24;

        // In microtesla: more than the noise of a prediction at the shortest filter.
        private const double Noise = 40;

        // A surprise is sudden if it is three times the recent ones. These two apply to squares.
        private const double Suddenness = 9;
        private const double Forgetting = 0.72;

        private int _count;
        private double _lastFirst;
        private double _lastSecond;
        private double _olderFirst;
        private double _olderSecond;
        private double _lastTime;
        private double _lastInterval;
        private double _k = 2;
        private double _recentSquared;

        // Where the sample after a sudden one would be if nothing had happened, and how large the sudden surprise was.
        private double _undisturbedFirst;
        private double _undisturbedSecond;
        private double _suddenSquared;

        /// <summary>The largest of the recent surprises, in microtesla, squared. It is huge until there is a prediction.</summary>
        internal double SurpriseSquared => _count < 4 ? float.MaxValue : _recentSquared;

        /// <summary>Forgets the past, after a gap in the samples.</summary>
        internal void Restart()
        {
            _count = 0;
            _recentSquared = 0;
        }

        /// <summary>Takes the next sample, and returns whether it is a sudden surprise. <see cref="WasJump"/> then needs the one after it.</summary>
        internal bool Add(Sample sample)
        {
            double first = sample.First;
            double second = sample.Second;
            double lastFirst = _lastFirst;
            double lastSecond = _lastSecond;
            double missFirst = first + _olderFirst - (_k * lastFirst);
            double missSecond = second + _olderSecond - (_k * lastSecond);
            double surprise = (missFirst * missFirst) + (missSecond * missSecond);
            double norm = (lastFirst * lastFirst) + (lastSecond * lastSecond) + 1;
            double interval = sample.FirstTime - _lastTime;
            bool sudden = false;
            if (_count < 4 && ++_count < 4)
            {
                surprise = 0;
            }
            else if (surprise > (SmallestSurprise * SmallestSurprise * norm) + (Suddenness * _recentSquared) + (Noise * Noise))
            {
                sudden = Suspect(first - missFirst, second - missSecond, surprise, interval);
            }

            double recent = Forgetting * _recentSquared;
            _recentSquared = surprise > recent ? surprise : recent;
            _k += ((missFirst * lastFirst) + (missSecond * lastSecond)) / norm;
            _olderFirst = lastFirst;
            _olderSecond = lastSecond;
            _lastFirst = first;
            _lastSecond = second;
            _lastTime = sample.FirstTime;
            _lastInterval = interval;
            return sudden;
        }

        /// <summary>Judges the last sudden surprise by the sample after it: did the strength change by more than movement explains?</summary>
        internal bool WasJump(Sample next)
        {
            double expected = Math.Sqrt((_undisturbedFirst * _undisturbedFirst) + (_undisturbedSecond * _undisturbedSecond)) + 1;
            double change = Math.Abs(Math.Sqrt((next.First * next.First) + (next.Second * next.Second)) - expected);
            double sideways = Math.Abs((next.Second * _undisturbedFirst) - (next.First * _undisturbedSecond)) / expected;
            double explained = Math.Max(0.8 * sideways, 0.7 * Math.Sqrt(_suddenSquared));
            return change > Noise && change > Math.Min(Math.Max(explained, SmallestJump * expected), CertainJump * expected);
        }

        /// <summary>False if the surprise is only that of a turning magnet whose sample came early or late.</summary>
        private bool Suspect(double expectedFirst, double expectedSecond, double surprise, double interval)
        {
            double stepFirst = expectedFirst - _lastFirst;
            double stepSecond = expectedSecond - _lastSecond;
            double unevenness = 2 * (interval - _lastInterval) / (_lastInterval + 1);
            _undisturbedFirst = (_k * expectedFirst) - _lastFirst;
            _undisturbedSecond = (_k * expectedSecond) - _lastSecond;
            _suddenSquared = surprise;
            return surprise > unevenness * unevenness * ((stepFirst * stepFirst) + (stepSecond * stepSecond));
        }
    }
}
