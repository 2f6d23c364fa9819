namespace Mlx90393.Nano
{
    /// <summary>One decoded result, in microtesla, microseconds and °C. It is reused, and has fields because each is read on every sample's path.</summary>
    internal sealed class Sample
    {
        internal SampleQuality Quality;
        internal Gain Gain;

        /// <summary>The axes that were converted. The others keep their old values.</summary>
        internal Channels Axes;
        internal double X;
        internal double Y;
        internal double Z;

        /// <summary>The square of the field's norm in the chip's counts, which decides the gain.</summary>
        internal double CountsSquared;

        /// <summary>The latest that was measured.</summary>
        internal double Temperature;

        /// <summary>What the counts are multiplied by, to make up for the sensitivity at that temperature.</summary>
        internal double Compensation = 1;

        /// <summary>The middle of the first axis' conversion. The chip converts in the order X, Y, Z.</summary>
        internal double Time;

        /// <summary>From one converted axis to the next.</summary>
        internal double Skew;
    }
}
