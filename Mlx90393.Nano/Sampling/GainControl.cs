using System;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Chooses the gain. It widens the range as soon as the field needs that, but narrows it only to the peak of
    /// a whole window of time, so that a field which ripples with the turn does not make it hunt.
    /// </summary>
    internal sealed class GainControl
    {
        /// <summary>A sample whose <see cref="Sample.CountsSquared"/> is below this need not be added. A field, because each sample reads it.</summary>
        internal double PeakSquared;

        private const double Window = 300_000;

        // In counts of RES 2. Above this the range is widened without waiting for the end of the window.
        private const double NearlyClipped = 20_000;

        // The peak is kept this much too high, or the noise of a steady field would raise it again and again.
        private const double Headroom = 1.1;

        /// <summary>The gain for the next sample.</summary>
        internal Gain Gain { get; set; }

        /// <summary>When a sample must be added, however weak it is.</summary>
        internal double WindowEnd { get; private set; }

        /// <summary>Goes to the widest range, for a field of which nothing is known. The next sample then chooses the gain.</summary>
        internal void Restart()
        {
            Gain = Gain.Level0;
            PeakSquared = 0;
            WindowEnd = long.MinValue;
        }

        /// <summary>Takes a sample, and returns whether the gain is to change.</summary>
        internal bool Add(Sample sample, SamplingPlan plan, Scale scale)
        {
            // One more sample may come at the old gain.
            if (sample.Gain != Gain)
            {
                return false;
            }

            if (sample.CountsSquared > PeakSquared)
            {
                PeakSquared = Headroom * sample.CountsSquared;
            }

            // At RES 3 the range ends at half as many counts.
            double weight = plan.Resolution == Resolution.Res3 ? 2 : 1;
            double least = plan.LeastRange / (scale.X.PerCount * sample.Compensation);
            double counts = weight * Math.Max(Math.Sqrt(PeakSquared / Headroom), least);
            if (counts < NearlyClipped && sample.Time < WindowEnd)
            {
                return false;
            }

            Gain old = Gain;
            if (!plan.HasFixedGain)
            {
                Gain = sample.Quality == SampleQuality.Clipped ? Gain.Level0 : GainRule.Next(old, counts);
            }

            PeakSquared = Gain == old ? Headroom * sample.CountsSquared : 0;
            WindowEnd = sample.Time + Window;
            return Gain != old;
        }
    }
}
