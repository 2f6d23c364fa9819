namespace Mlx90393.Nano.Rotary
{
    /// <summary>One uncorrected XY measurement. The rotary layer reckons in microtesla, microseconds and degrees.</summary>
    internal sealed class Sample
    {
        internal double X;
        internal double Y;
        internal double Z;

        /// <summary>The middle of X's conversion.</summary>
        internal double Time;

        /// <summary>How much later Y was converted.</summary>
        internal double Skew;

        internal void CopyFrom(Sample other)
        {
            X = other.X;
            Y = other.Y;
            Z = other.Z;
            Time = other.Time;
            Skew = other.Skew;
        }
    }
}
