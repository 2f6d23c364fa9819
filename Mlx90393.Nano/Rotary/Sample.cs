namespace Mlx90393.Nano.Rotary
{
    /// <summary>One uncorrected measurement. The rotary layer reckons in microtesla, microseconds and degrees.</summary>
    internal sealed class Sample
    {
        internal SampleQuality Quality;
        internal Gain Gain;

        // The two axes that give the angle, in the order of their conversion: X and Y, unless a calibration has chosen others.
        internal double First;
        internal double Second;

        /// <summary>The middle of the conversion of <see cref="First"/>.</summary>
        internal double FirstTime;

        /// <summary>How much later <see cref="Second"/> was converted.</summary>
        internal double SecondDelay;

        // The rest is for a running calibration, and is filled only while all three axes are converted.
        internal double X;
        internal double Y;
        internal double Z;

        /// <summary>The middle of X's conversion.</summary>
        internal double Time;

        /// <summary>From X to Y, and from Y to Z.</summary>
        internal double Skew;
    }
}
