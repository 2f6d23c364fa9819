using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the centre that gives the right angles, which is not that of the ellipse when the chip and the magnet are both off the axis.
    /// </summary>
    /// <remarks>
    /// Such a mounting moves the ellipse's centre by (k·u, −v), along and across the direction in which the chip is off. The angles
    /// are right about ((k − 2)·u, v). An offset of the chip, or a stray field, moves both centres alike. So the ellipse's centre
    /// is shared out between the two causes, by how large each is likely to be. What stays in doubt is the estimate of the error.
    /// </remarks>
    internal sealed class OffAxisCorrection
    {
        // In microtesla RMS on each axis: the offsets of a chip and its board, with the Earth's field.
        private const double UsualOffset = 50;

        // k for a dipole, with the chip off its end and with the chip beside it.
        private const double StretchAtTheEnd = 3;
        private const double StretchBeside = 9 / 7.0;

        // At the end, the third axis swings in proportion to how far the chip is off, and peaks in that direction.
        // u and v are about this part of the swing: the magnet's distance from the axis over its distance from the chip.
        private const double UsualEccentricity = 0.03;

        // Beside the magnet, the third axis hardly swings, and the ellipse is long and points at the shaft.
        // An eccentric magnet also bends the ellipse there, and u and v are this many times the residual.
        private const double LeastRatioBeside = 1.5;
        private const double MostSwingBeside = 0.3;
        private const double EccentricityPerResidual = 7;

        // A centre that is further out than this many times the mounting's RMS needs a stray field to explain it.
        private const double Unlikely = 4;

        private readonly Ellipse _ellipse;
        private readonly double _residual;
        private readonly double _direction;
        private readonly double _stretch;
        private readonly double _spread;
        private readonly double _shiftError;

        /// <param name="ellipse">The ellipse that fits the turn.</param>
        /// <param name="swing">The third axis's swing.</param>
        /// <param name="residual">How far the points are off the ellipse, as an RMS angle in degrees.</param>
        internal OffAxisCorrection(Ellipse ellipse, Phasor swing, double residual)
        {
            _ellipse = ellipse;
            _residual = residual;

            // The rule holds near the axis, and gets rougher as the swing grows.
            double tilt = swing.Length / ellipse.Radius;
            _shiftError = 0.2 + (tilt * tilt * tilt * tilt);
            if (ellipse.AxisRatio > LeastRatioBeside && swing.Length < MostSwingBeside * ellipse.ShortRadius)
            {
                _direction = ellipse.LongAxis;
                _stretch = StretchBeside;
                _spread = EccentricityPerResidual * ellipse.Radius * Beyond(residual, ellipse.NoiseAngle) / Angles.DegreesPerRadian;
            }
            else
            {
                _direction = swing.Direction;
                _stretch = StretchAtTheEnd;
                _spread = UsualEccentricity * swing.Length;
            }
        }

        /// <summary>Once applied, in degrees: a bound on the peak error, with factors that make it hold for 95 % of simulated builds.</summary>
        internal double ExpectedError { get; private set; }

        internal Calibration Apply()
        {
            // The centre as it is once the ellipse is made a circle. X is along the chip's direction, and Y across it.
            Ellipse ellipse = _ellipse;
            double centerY = ((ellipse.CenterY / ellipse.GainRatio) - (ellipse.CenterX * ellipse.Sine)) / ellipse.Cosine;
            Phasor center = new Phasor(ellipse.CenterX, centerY).Turned(-_direction);

            double stray = new Phasor(Beyond(center.X, Unlikely * _stretch * _spread), Beyond(center.Y, Unlikely * _spread)).Length;
            double offsetVariance = (UsualOffset * UsualOffset) + (stray * stray);
            double mountingVariance = _spread * _spread;
            double shareAlong = mountingVariance / (offsetVariance + (_stretch * _stretch * mountingVariance));
            double shareAcross = mountingVariance / (offsetVariance + mountingVariance);

            // The likeliest (2u, −2v), which is what lies between the two centres, and its RMS error.
            Phasor shift = new Phasor(2 * _stretch * shareAlong * center.X, 2 * shareAcross * center.Y).Turned(_direction);
            double doubt = 2 * Math.Sqrt(offsetVariance * (shareAlong + shareAcross));
            ExpectedError = (Angles.DegreesPerRadian * ((1.7 * doubt) + (_shiftError * shift.Length)) / ellipse.Radius) + (3 * _residual);
            Calibration calibration = new(
                ellipse.CenterX - shift.X,
                ellipse.CenterY - (ellipse.GainRatio * ((shift.X * ellipse.Sine) + (shift.Y * ellipse.Cosine))),
                ellipse.GainRatio,
                ellipse.NonOrthogonality,
                ellipse.Plane.Axes);

            // The mounting's part of the offset is (u, v), which is half of the shift.
            Phasor ripple = new(shift.X / ellipse.Radius, shift.Y / ellipse.Radius);
            return calibration.WithStrengthIfMounting(ellipse.Radius, ripple, ripple.Length / 2);
        }

        private static double Beyond(double value, double limit) => Math.Max(Math.Abs(value) - limit, 0);
    }
}
