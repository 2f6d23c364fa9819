using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the centre that gives the right angles, which is not that of the ellipse when the chip and the magnet are both off the axis.
    /// </summary>
    /// <remarks>
    /// Such a mounting moves the ellipse's centre by (3u, −v), along and across the direction in which the chip is off. The angles
    /// are right about (u, v). An offset of the chip, or a stray field, moves both alike. The third axis tells the two causes apart:
    /// it swings in proportion to how far the chip is off, and peaks in that direction. So the centre is shared out between them
    /// by how large each is likely to be. What that leaves in doubt is the estimate of the error.
    /// </remarks>
    internal sealed class OffAxisCorrection
    {
        // In microtesla RMS on each axis: the offsets of a chip and its board, with the Earth's field.
        private const double UsualOffset = 50;

        // The RMS of u and v over the third axis's swing: about the magnet's distance from the axis over its distance from the chip.
        private const double UsualEccentricity = 0.03;

        // A centre that is further out than this many times the mounting's RMS needs a stray field to explain it.
        private const double Unlikely = 4;

        /// <param name="ellipse">The ellipse that fits the turn.</param>
        /// <param name="swingCosine">The third axis's amplitude of cos a.</param>
        /// <param name="swingSine">The third axis's amplitude of sin a.</param>
        /// <param name="residual">How far the points are off the ellipse, as an RMS angle in degrees.</param>
        internal OffAxisCorrection(Ellipse ellipse, double swingCosine, double swingSine, double residual)
        {
            // The centre, where the ellipse is a circle.
            double x = ellipse.CenterX;
            double y = ((ellipse.CenterY / ellipse.GainRatio) - (x * ellipse.Sine)) / ellipse.Cosine;

            double direction = Math.Atan2(swingSine, swingCosine);
            double cosine = Math.Cos(direction);
            double sine = Math.Sin(direction);
            double along = (x * cosine) + (y * sine);
            double across = (y * cosine) - (x * sine);

            double spread = UsualEccentricity * Length(swingCosine, swingSine);
            double stray = Length(Beyond(along, 3 * Unlikely * spread), Beyond(across, Unlikely * spread));
            double offsetVariance = (UsualOffset * UsualOffset) + (stray * stray);
            double mountingVariance = spread * spread;
            double shareAlong = mountingVariance / (offsetVariance + (9 * mountingVariance));
            double shareAcross = mountingVariance / (offsetVariance + mountingVariance);

            // These are 2u and −2v: what lies between the two centres.
            along *= 6 * shareAlong;
            across *= 2 * shareAcross;
            double shiftX = (along * cosine) - (across * sine);
            double shiftY = (along * sine) + (across * cosine);
            Calibration = new Calibration(
                ellipse.CenterX - shiftX,
                ellipse.CenterY - (ellipse.GainRatio * ((shiftX * ellipse.Sine) + (shiftY * ellipse.Cosine))),
                ellipse.GainRatio,
                ellipse.NonOrthogonality,
                ellipse.Plane.Axes);

            double doubt = 2 * Math.Sqrt(offsetVariance * (shareAlong + shareAcross));
            double microtesla = (1.5 * doubt) + (0.25 * Length(along, across)) + BesideTheMagnet(ellipse, Length(x, y));
            ExpectedError = (Angles.DegreesPerRadian * microtesla / ellipse.Radius) + (3 * residual);
        }

        internal Calibration Calibration { get; }

        /// <summary>In degrees: a bound on the peak error, with factors that make it hold for 95 % of simulated builds.</summary>
        internal double ExpectedError { get; }

        // Beside a ring the third axis does not swing, and only the long ellipse shows that the chip is off the axis.
        // The whole centre is then in doubt, as far as an eccentric magnet could have moved it.
        private static double BesideTheMagnet(Ellipse ellipse, double center) =>
            Math.Min(Beyond(ellipse.AxisRatio, 1.2), 1) * Math.Min(2 * center, 0.1 * ellipse.Radius);

        private static double Beyond(double value, double limit) => Math.Max(Math.Abs(value) - limit, 0);

        private static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));
    }
}
