using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the angle of one sample, and the instant at which the magnet had it. The chip converts the two axes one after the other.
    /// Near 0° the angle comes from the second, and near 90° from the first, so the instant lies between the two, whatever the motion.
    /// </summary>
    /// <remarks>
    /// What that leaves is of second order in the speed. On a turning magnet the second axis leads by an angle,
    /// exactly as if the axes were not orthogonal, so a known speed removes that too. A wrong speed does little harm.
    /// </remarks>
    internal sealed class Corrector
    {
        // The results of the last Correct. They are fields because each sample reads them several times.

        /// <summary>In degrees, within about ±180°.</summary>
        internal double Angle;

        /// <summary>The instant of <see cref="Angle"/>.</summary>
        internal double Time;

        /// <summary>The strength of the field, in microtesla.</summary>
        internal double Field;

        // In radians. The correction divides by the cosine of the lead.
        private const double LargestLead = 1.4;

        // Division by zero throws on the boards.
        private const double TinyField = 1e-6;

        private Calibration _calibration;
        private double _offsetFirst;
        private double _offsetSecond;
        private double _gainRatio = 1;
        private double _nonOrthogonality;

        /// <summary>Takes a calibration, or null for none.</summary>
        internal void Use(Calibration calibration)
        {
            _calibration = calibration;
            _offsetFirst = calibration == null ? 0 : calibration.OffsetX;
            _offsetSecond = calibration == null ? 0 : calibration.OffsetY;
            _gainRatio = calibration == null ? 1 : calibration.GainRatio;
            _nonOrthogonality = calibration == null ? 0 : calibration.NonOrthogonality / Angles.DegreesPerRadian;
        }

        /// <summary>Returns how many degrees the magnet turned between the two axes.</summary>
        /// <param name="sample">The sample.</param>
        /// <param name="speed">In degrees a microsecond, or 0 if it is not known.</param>
        internal double Correct(Sample sample, double speed)
        {
            double delay = sample.SecondDelay;
            double turned = speed * delay;
            double lead = _nonOrthogonality + (turned / Angles.DegreesPerRadian);
            if (lead * lead > LargestLead * LargestLead)
            {
                lead = lead > 0 ? LargestLead : -LargestLead;
            }

            // The second axis reads B sin(a + lead) = y cos lead + x sin lead.
            double cosine = Math.Cos(lead);
            double tangent = Math.Sin(lead) / cosine;
            double x = sample.First - _offsetFirst;
            double y = ((sample.Second - _offsetSecond) / (_gainRatio * cosine)) - (x * tangent);
            double squared = (x * x) + (y * y) + TinyField;

            // The share of the angle that comes from the second axis is also the share of the delay that it belongs to.
            double share = x * (x - (y * tangent)) / squared;
            double angle = (Math.Atan2(y, x) * Angles.DegreesPerRadian) + (share * turned);
            Angle = _calibration == null ? angle : _calibration.Linearize(angle);
            Time = sample.FirstTime + (share * delay);
            Field = Math.Sqrt(squared);
            return turned;
        }
    }
}
