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

        // The last correction: x = X − OffsetX, and y = (Y − OffsetY) · YPerY − x · YPerX.
        internal double OffsetX;
        internal double OffsetY;
        internal double YPerY;
        internal double YPerX;

        // The correction divides by the cosine of the lead. Only a guess at the speed comes near this.
        private const double LargestLead = 75;

        private double _gainRatio = 1;
        private double _lead;

        internal void Use(Calibration calibration)
        {
            OffsetX = calibration.OffsetX;
            OffsetY = calibration.OffsetY;
            _gainRatio = calibration.GainRatio;
            _lead = calibration.NonOrthogonality;
        }

        /// <summary>The angle at the instant of X, within ±180°, given how far the magnet turned from X to Y.</summary>
        internal double AngleOf(double x, double y, double turned)
        {
            double lead = _lead + turned;
            lead = (lead > LargestLead ? LargestLead : lead < -LargestLead ? -LargestLead : lead) / Angles.DegreesPerRadian;

            // y = B sin(θ + lead) = B sin θ cos lead + x sin lead
            double cosine = Math.Cos(lead);
            YPerY = 1 / (_gainRatio * cosine);
            YPerX = Math.Sin(lead) / cosine;
            x -= OffsetX;
            y = ((y - OffsetY) * YPerY) - (x * YPerX);
            Field = Math.Sqrt((x * x) + (y * y));
            return Math.Atan2(y, x) * Angles.DegreesPerRadian;
        }
    }
}
