using System;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Chooses the gain. It widens the range as soon as the field needs that, but narrows it only to the peak of
    /// a whole window of time, so that a field which ripples with the turn does not make it hunt.
    /// </summary>
    internal sealed class GainControl
    {
        private const double Window = 300_000;

        // In counts of RES 2. Above this the range is widened without waiting for the end of the window.
        private const double NearlyClipped = 20_000;

        // The norm leaps if it changes by about a sixth, and by over 1,000 counts.
        private readonly LeapDetector _leaps = new(share: 0.33, noise: 1000 * 1000);
        private SamplingPlan _plan;

        // At RES 3 the range ends at half as many counts.
        private double _countWeight;
        private double _nearlyClippedSquared;
        private double _peakSquared;
        private double _windowEnd;

        /// <summary>The gain for the next sample.</summary>
        internal Gain Gain { get; private set; }

        internal void Follow(SamplingPlan plan)
        {
            if (plan.HasFixedGain)
            {
                Gain = plan.FixedGain;
            }

            _plan = plan;
            _countWeight = plan.Resolution == Resolution.Res3 ? 2 : 1;
            _nearlyClippedSquared = NearlyClipped * NearlyClipped / (_countWeight * _countWeight);
            _leaps.Restart();
        }

        /// <summary>Goes to the widest range, for a field of which nothing is known. The next sample then chooses the gain.</summary>
        internal void Restart()
        {
            Gain = Gain.Level0;
            _peakSquared = 0;
            _windowEnd = long.MinValue;
        }

        /// <summary>Takes a sample, and returns whether the gain is to change.</summary>
        internal bool Add(Sample sample, Scale scale)
        {
            double squared = sample.CountsSquared;
            if (squared > _peakSquared)
            {
                _peakSquared = squared;
            }

            // Nothing promises that the ADC clips. If it folds, a field that has jumped out of the range reads as a weaker one.
            bool isUnknown = _leaps.Add(squared) || sample.Quality == SampleQuality.Clipped;
            return (isUnknown || sample.Time >= _windowEnd || squared > _nearlyClippedSquared) && EndWindow(sample, scale, isUnknown);
        }

        private bool EndWindow(Sample sample, Scale scale, bool isUnknown)
        {
            double leastCounts = _plan.LeastRange / (scale.X.PerCount * sample.Compensation);
            double counts = _countWeight * Math.Max(Math.Sqrt(_peakSquared), leastCounts);
            Gain old = Gain;
            Gain = _plan.HasFixedGain ? old : isUnknown ? Gain.Level0 : GainRule.Next(old, counts);
            _peakSquared = 0;
            _windowEnd = sample.Time + Window;
            if (Gain != old)
            {
                _leaps.Restart();
            }

            return Gain != old;
        }
    }
}
