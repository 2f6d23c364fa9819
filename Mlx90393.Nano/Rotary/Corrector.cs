using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the field from an X and a Y reading. The chip converts Y later than X, so on a turning magnet Y leads
    /// by an angle, exactly as if the axes were not orthogonal. The two leads add, and one step removes both.
    /// </summary>
    internal sealed class Corrector
    {
        /// <summary>The norm, in microtesla, that goes with the last <see cref="AngleOf"/>.</summary>
        internal double Field;

        // The correction divides by the cosine of the lead. Only a guess at the speed comes near this.
        private const double LargestLead = 75;

        private double _offsetX;
        private double _offsetY;
        private double _scaleY = 1;
        private double _lead;

        internal void Use(Calibration calibration)
        {
            _offsetX = calibration.OffsetX;
            _offsetY = calibration.OffsetY;
            _scaleY = 1 / calibration.GainRatio;
            _lead = calibration.NonOrthogonality;
        }

        /// <summary>The angle at the instant of X, within ±180°, given how far the magnet turned from X to Y.</summary>
        internal double AngleOf(double x, double y, double turned)
        {
            double lead = _lead + turned;
            lead = (lead > LargestLead ? LargestLead : lead < -LargestLead ? -LargestLead : lead) / Angles.DegreesPerRadian;

            // y = B sin(θ + lead) = B sin θ cos lead + x sin lead
            x -= _offsetX;
            y = (((y - _offsetY) * _scaleY) - (x * Math.Sin(lead))) / Math.Cos(lead);
            Field = Math.Sqrt((x * x) + (y * y));
            return Math.Atan2(y, x) * Angles.DegreesPerRadian;
        }
    }
}
