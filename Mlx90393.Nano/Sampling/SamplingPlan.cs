namespace Mlx90393.Nano.Sampling
{
    /// <summary>What one use of the sensor wants of the <see cref="Sampler"/>. Another plan sets the chip up afresh.</summary>
    internal sealed class SamplingPlan
    {
        /// <summary>Two or three of them.</summary>
        internal readonly Channels Axes;

        // These count when the plan is first used.

        /// <summary>Whether it is for a calibration in motion: single measurements, at a period that no usual speed is a multiple of.</summary>
        internal bool IsForCalibration;

        /// <summary>Whether the shortest filter stands in for the user's.</summary>
        internal bool ShortensFilter;

        internal bool HasFixedGain;
        internal Gain FixedGain;

        /// <summary>RES 0 and 1 wrap without a sign. RES 2 cannot, and at the best gain its steps are finer than the noise.</summary>
        internal Resolution Resolution = Resolution.Res2;

        /// <summary>When the sampler is next to look at the settings below, which may change between any two samples. A field, because each sample reads it.</summary>
        internal double ReviewDue;

        private bool _isStaggered;
        private double _leastRange;

        internal SamplingPlan(Channels axes) => Axes = axes;

        /// <summary>Whether one interval in four is to be longer than the others, which tells a speed from its aliases.</summary>
        internal bool IsStaggered
        {
            get => _isStaggered;
            set
            {
                ReviewDue = value != _isStaggered ? long.MinValue : ReviewDue;
                _isStaggered = value;
            }
        }

        /// <summary>In microtesla: a field that the automatic gain must leave room for, although the present one is weaker.</summary>
        internal double LeastRange
        {
            get => _leastRange;
            set
            {
                // A small rise can wait for the sampler's next look.
                ReviewDue = value > 1.1 * _leastRange ? long.MinValue : ReviewDue;
                _leastRange = value;
            }
        }
    }
}
