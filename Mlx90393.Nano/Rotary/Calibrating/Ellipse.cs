using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// What the field traces in a plane as the shaft turns, in microtesla. At the ellipse's angle a,
    /// x = Radius cos a + CenterX, and y = GainRatio · Radius sin(a + NonOrthogonality) + CenterY.
    /// </summary>
    internal sealed class Ellipse
    {
        internal readonly Plane Plane;
        internal readonly double CenterX;
        internal readonly double CenterY;
        internal readonly double Radius;
        internal readonly double GainRatio;

        /// <summary>In degrees.</summary>
        internal readonly double NonOrthogonality;

        // Of the non-orthogonality.
        internal readonly double Sine;
        internal readonly double Cosine;

        // In microtesla RMS: the chip's noise at its quickest filter. It only matters in a field as weak as a water meter's.
        private const double Noise = 3;

        internal Ellipse(Plane plane, double centerX, double centerY, double radius, double gainRatio, double nonOrthogonality)
        {
            Plane = plane;
            CenterX = centerX;
            CenterY = centerY;
            Radius = radius;
            GainRatio = gainRatio;
            NonOrthogonality = nonOrthogonality;
            Sine = Math.Sin(nonOrthogonality / Angles.DegreesPerRadian);
            Cosine = Math.Cos(nonOrthogonality / Angles.DegreesPerRadian);
        }

        /// <summary>The long axis over the short one.</summary>
        internal double AxisRatio
        {
            get
            {
                // This is half of (ratio + 1 / ratio).
                double half = (1 + (GainRatio * GainRatio)) / (2 * GainRatio * Cosine);
                return half > 1 ? half + Math.Sqrt((half * half) - 1) : 1;
            }
        }

        /// <summary>Half of the short axis.</summary>
        internal double ShortRadius => Radius * Math.Sqrt(GainRatio * Cosine / AxisRatio);

        /// <summary>The angle, in degrees, at which the field is furthest from the centre.</summary>
        internal double LongAxis
        {
            get
            {
                double square = GainRatio * GainRatio;
                return new Phasor(1 - (square * ((Cosine * Cosine) - (Sine * Sine))), 2 * square * Sine * Cosine).Direction / 2;
            }
        }

        /// <summary>The most that the chip's noise can add to an RMS angle, in degrees.</summary>
        internal double NoiseAngle => Angles.DegreesPerRadian * Noise / ShortRadius;

        /// <summary>The angle of a point, within ±180°.</summary>
        internal double AngleOf(double x, double y)
        {
            x -= CenterX;
            return Angles.DegreesPerRadian * Math.Atan2(((y - CenterY) / GainRatio) - (x * Sine), x * Cosine);
        }

        /// <summary>Where a point lies once the ellipse is made the unit circle.</summary>
        internal Phasor ToCircle(double x, double y)
        {
            x -= CenterX;
            return new Phasor(x / Radius, (((y - CenterY) / GainRatio) - (x * Sine)) / (Cosine * Radius));
        }

        /// <summary>About the most by which a nearly equal ellipse gives other angles, in degrees, apart from a constant.</summary>
        internal double DifferenceFrom(Ellipse other)
        {
            Phasor shape = new(Angles.DegreesPerRadian * ((other.GainRatio / GainRatio) - 1), other.NonOrthogonality - NonOrthogonality);
            Phasor shift = new(other.CenterX - CenterX, other.CenterY - CenterY);
            return (shape.Length / (2 * Cosine)) + (Angles.DegreesPerRadian * shift.Length / ShortRadius);
        }

        /// <summary>The ellipse as it looks when the field turns by so many degrees between the conversions of x and y.</summary>
        internal Ellipse WithLead(double lead) => new(Plane, CenterX, CenterY, Radius, GainRatio, NonOrthogonality + lead);

        internal Calibration ToCalibration(Harmonics harmonics) => new(CenterX, CenterY, GainRatio, NonOrthogonality, Plane.Axes, harmonics);
    }
}
