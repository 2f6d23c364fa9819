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
        // In radians. Below the first, a series is exact to 0.001° and quicker than Math. The correction divides by the cosine of the second.
        private const double SmallLead = 0.35;
        private const double LargestLead = 1.4;

        // Division by zero throws on the boards.
        private const double TinyField = 1e-6;

        private readonly Calibration _calibration;
        private readonly Channels _axes = Channels.XY;
        private readonly double _gainRatio = 1;
        private readonly double _nonOrthogonality;
        private double _offsetFirst;
        private double _offsetSecond;

        /// <param name="calibration">Null for none.</param>
        internal Corrector(Calibration calibration)
        {
            _calibration = calibration;
            if (calibration != null)
            {
                _axes = calibration.Axes;
                _offsetFirst = calibration.OffsetX;
                _offsetSecond = calibration.OffsetY;
                _gainRatio = calibration.GainRatio;
                _nonOrthogonality = calibration.NonOrthogonality / Angles.DegreesPerRadian;
            }
        }

        /// <summary>The two axes that the samples must have.</summary>
        internal Channels Axes => _axes;

        /// <summary>Returns the angle in degrees, within about ±180°.</summary>
        /// <param name="sample">The sample.</param>
        /// <param name="speed">In degrees a microsecond, or 0 if it is not known.</param>
        /// <param name="time">The instant of the angle.</param>
        /// <param name="field">The strength of the field, in microtesla.</param>
        internal double Correct(Sample sample, double speed, out double time, out double field)
        {
            double first = sample.X;
            double second = sample.Y;
            double start = sample.Time;
            double delay = sample.Skew;
            if (_axes != Channels.XY)
            {
                // During a calibration the third axis is converted too, before the two or between them.
                double third = sample.Axes == _axes ? 0 : delay;
                bool hasX = (_axes & Channels.X) != 0;
                first = hasX ? sample.X : sample.Y;
                second = sample.Z;
                start += hasX ? 0 : third;
                delay += hasX ? third : 0;
            }

            double lead = _nonOrthogonality + (speed * delay / Angles.DegreesPerRadian);
            double square = lead * lead;
            double sine = lead * (1 - (square * ((1 / 6.0) - (square / 120))));
            double cosine = 1 - (square * (0.5 - (square / 24)));
            if (square > SmallLead * SmallLead)
            {
                lead = lead > LargestLead ? LargestLead : lead < -LargestLead ? -LargestLead : lead;
                sine = Math.Sin(lead);
                cosine = Math.Cos(lead);
            }

            // The second axis reads B sin(a + lead) = y cos lead + x sin lead.
            double x = first - _offsetFirst;
            double y = (((second - _offsetSecond) / _gainRatio) - (x * sine)) / cosine;
            double squared = (x * x) + (y * y) + TinyField;

            // The share of the angle that comes from the second axis is also the share of the delay that it belongs to.
            delay *= x * (x - (y * sine / cosine)) / squared;
            time = start + delay;
            field = Math.Sqrt(squared);
            double angle = (Math.Atan2(y, x) * Angles.DegreesPerRadian) + (speed * delay);
            return _calibration == null ? angle : _calibration.Linearize(angle);
        }

        /// <summary>Where a sample lies once the ellipse is made a circle about the origin, in microtesla. It must have no third axis.</summary>
        internal Phasor Locate(Sample sample, double speed)
        {
            double lead = Math.Max(-LargestLead, Math.Min(_nonOrthogonality + (speed * sample.Skew / Angles.DegreesPerRadian), LargestLead));
            double x = ((_axes & Channels.X) != 0 ? sample.X : sample.Y) - _offsetFirst;
            double second = _axes == Channels.XY ? sample.Y : sample.Z;
            return new Phasor(x, (((second - _offsetSecond) / _gainRatio) - (x * Math.Sin(lead))) / Math.Cos(lead));
        }

        /// <summary>Takes the offsets to be so many times the calibration's.</summary>
        internal void ScaleOffsets(double scale)
        {
            _offsetFirst = scale * _calibration.OffsetX;
            _offsetSecond = scale * _calibration.OffsetY;
        }

        /// <summary>Moves the offsets to a place that <see cref="Locate"/> gave.</summary>
        internal void MoveCenter(Phasor center)
        {
            _offsetFirst += center.X;
            _offsetSecond += _gainRatio * ((center.X * Math.Sin(_nonOrthogonality)) + (center.Y * Math.Cos(_nonOrthogonality)));
        }
    }
}
