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

        /// <summary>
        /// In microtesla: B when it was calibrated, if the offsets come from the mounting, and so grow and shrink with the magnet's field.
        /// It is 0 if they are constant, as a chip's own and a stray field are.
        /// </summary>
        internal readonly double Radius;

        /// <summary>With a <see cref="Radius"/>: how B swings once a turn, as a part of it. Null if it does not.</summary>
        internal readonly Phasor Ripple;

        // In microtesla. A weaker field has more of the chip's offset than of the mounting's.
        private const double LeastRadius = 1000;

        // As parts of the radius. Heat makes less than 0.015° of an offset under the first, and no mounting gives one over the second.
        private const double LeastMountingOffset = 0.004;
        private const double MostMountingOffset = 0.5;

        private const double LargestOffset = 120_000;
        private const double LargestGainRatio = 6;
        private const double LargestNonOrthogonality = 72;
        private const double LargestRipple = 0.9;

        internal Calibration(
            double offsetX, double offsetY, double gainRatio, double nonOrthogonality, Channels axes = Channels.XY, Harmonics harmonics = null, double radius = 0, Phasor ripple = null)
        {
            OffsetX = offsetX;
            OffsetY = offsetY;
            GainRatio = gainRatio;
            NonOrthogonality = nonOrthogonality;
            Axes = axes;
            Harmonics = harmonics;
            Radius = radius;
            Ripple = ripple;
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
            && (Ripple == null || Ripple.Length < LargestRipple)
            && (Harmonics == null || Harmonics.IsGentle);

        /// <summary>Whether it holds no more than the small flaws of a sensor.</summary>
        internal bool IsSlight =>
            Axes == Channels.XY && Harmonics == null && HasOffsetsWithin(8000) && IsWithin(GainRatio - 1, 0.25) && IsWithin(NonOrthogonality, 10);

        /// <summary>How unevenly the field moves round its ellipse, as a part of its speed.</summary>
        internal double Unevenness => Harmonics != null ? Harmonics.SizeOf(1) : Ripple != null ? Ripple.Length : 0;

        private double OffsetLength => new Phasor(OffsetX, OffsetY / GainRatio).Length;

        internal bool HasOffsetsWithin(double microtesla) => IsWithin(OffsetX, microtesla) && IsWithin(OffsetY, microtesla);

        /// <summary>The most that either axis reads in a whole turn, for this B.</summary>
        internal double PeakOfATurn(double amplitude) => Math.Max(amplitude + Math.Abs(OffsetX), (GainRatio * amplitude) + Math.Abs(OffsetY));

        /// <summary>The same with a <see cref="Radius"/> and a ripple, if the mounting explains its offsets. Otherwise itself.</summary>
        /// <param name="radius">In microtesla.</param>
        /// <param name="ripple">Null for none.</param>
        /// <param name="mountingOffset">The offset that the mounting's other signs lead one to expect, as a part of the radius.</param>
        internal Calibration WithStrengthIfMounting(double radius, Phasor ripple, double mountingOffset)
        {
            double offset = OffsetLength / radius;
            bool isMountings = radius >= LeastRadius && offset > LeastMountingOffset && offset < Math.Min(2.5 * mountingOffset, MostMountingOffset);
            return isMountings ? WithStrength(radius, ripple) : this;
        }

        internal Calibration WithStrength(double radius, Phasor ripple) => new(OffsetX, OffsetY, GainRatio, NonOrthogonality, Axes, Harmonics, radius, ripple);

        /// <summary>The part of a swing of B that shows a change of the mounting. All swings are amplitudes, as parts of B.</summary>
        /// <param name="once">The swing once a turn, beyond the <see cref="Ripple"/>.</param>
        /// <param name="twice">The swing twice a turn.</param>
        /// <param name="strength">B, in microtesla.</param>
        internal double Unexplained(double once, double twice, double strength)
        {
            // Harmonics that bend the angle can swing B as far. After one turn, the ellipse's centre may be three offsets away.
            double unknownRipple = Radius > 0 ? 0 : Harmonics != null ? Harmonics.SizeOf(1) : 3 * OffsetLength / strength;
            return Math.Max(once - unknownRipple, 0) + Math.Max(twice - (Harmonics != null ? Harmonics.SizeOf(2) : 0), 0);
        }

        /// <summary>The shaft's angle for the ellipse's, in degrees. It rises with the angle, and a turn gives a turn.</summary>
        internal double Linearize(double angle) => Harmonics == null ? angle : angle + Harmonics.At(angle);

        private static bool IsWithin(double value, double limit) => !double.IsNaN(value) && value >= -limit && value <= limit;
    }
}
