using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// How the field depends on the shaft's angle. It traces an ellipse in two of the chip's <see cref="Axes"/>: at the angle θ,
    /// the first reads B cos θ + OffsetX, and the second GainRatio · B sin(θ + NonOrthogonality) + OffsetY.
    /// </summary>
    public sealed class Calibration
    {
        /// <summary>What to add to the ellipse's angle, or null.</summary>
        internal readonly Harmonics Harmonics;

        private const double LargestOffset = 120_000;
        private const double LargestGainRatio = 6;
        private const double LargestNonOrthogonality = 72;

        internal Calibration(double offsetX, double offsetY, double gainRatio, double nonOrthogonality, Channels axes = Channels.XY, Harmonics harmonics = null)
        {
            OffsetX = offsetX;
            OffsetY = offsetY;
            GainRatio = gainRatio;
            NonOrthogonality = nonOrthogonality;
            Axes = axes;
            Harmonics = harmonics;
        }

        /// <summary>The two axes that the field turns in, and that the encoder converts: X and Y, X and Z, or Y and Z.</summary>
        public Channels Axes { get; }

        /// <summary>The offset of the first axis. It is in microtesla, so it holds at every gain.</summary>
        public double OffsetX { get; }

        /// <summary>The offset of the second axis. It is in microtesla, so it holds at every gain.</summary>
        public double OffsetY { get; }

        /// <summary>The swing of the second axis over that of the first.</summary>
        public double GainRatio { get; }

        /// <summary>In degrees.</summary>
        public double NonOrthogonality { get; }

        /// <summary>Whether the ellipse's angle gets a further correction, as after a spin or from known points.</summary>
        public bool HasHarmonics => Harmonics != null;

        /// <summary>Whether it gives a usable angle. The limits also fit the saved record.</summary>
        internal bool IsPlausible =>
            HasOffsetsWithin(LargestOffset)
            && GainRatio <= LargestGainRatio
            && GainRatio * LargestGainRatio >= 1
            && IsWithin(NonOrthogonality, LargestNonOrthogonality)
            && (Harmonics == null || Harmonics.IsGentle);

        /// <summary>Whether it holds no more than the small flaws of a sensor.</summary>
        internal bool IsSlight =>
            Axes == Channels.XY && Harmonics == null && HasOffsetsWithin(8000) && IsWithin(GainRatio - 1, 0.25) && IsWithin(NonOrthogonality, 10);

        internal bool HasOffsetsWithin(double microtesla) => IsWithin(OffsetX, microtesla) && IsWithin(OffsetY, microtesla);

        /// <summary>The most that either axis reads in a whole turn, for this B.</summary>
        internal double PeakOfATurn(double amplitude) => Math.Max(amplitude + Math.Abs(OffsetX), (GainRatio * amplitude) + Math.Abs(OffsetY));

        /// <summary>The shaft's angle for the ellipse's, in degrees. It rises with the angle, and a turn gives a turn.</summary>
        internal double Linearize(double angle) => Harmonics == null ? angle : angle + Harmonics.At(angle);

        private static bool IsWithin(double value, double limit) => !double.IsNaN(value) && value >= -limit && value <= limit;
    }
}
