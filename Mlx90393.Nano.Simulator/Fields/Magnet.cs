using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>A diametrically magnetised magnet that turns on the chip's Z axis.</summary>
    public sealed class Magnet : IField
    {
        private const double MicrosecondsPerMinute = 60e6;

        private long _since;
        private double _startDegrees;

        /// <summary>Creates a magnet.</summary>
        /// <param name="millitesla">The norm of the XY field at the chip.</param>
        /// <param name="rpm">The speed; positive turns from X towards Y.</param>
        /// <param name="degrees">The angle at time 0.</param>
        public Magnet(double millitesla, double rpm = 0, double degrees = 0)
        {
            Millitesla = millitesla;
            Rpm = rpm;
            _startDegrees = degrees;
        }

        /// <summary>The norm of the XY field at the chip.</summary>
        public double Millitesla { get; set; }

        /// <summary>The speed; positive turns from X towards Y.</summary>
        public double Rpm { get; private set; }

        /// <summary>Changes the speed at <paramref name="time"/> (microseconds), with no jump in the angle.</summary>
        public void ChangeSpeed(long time, double rpm)
        {
            _startDegrees = PositionAt(time);
            _since = time;
            Rpm = rpm;
        }

        /// <summary>The position in degrees, whole turns included, at <paramref name="time"/> (microseconds).</summary>
        public double PositionAt(long time) => _startDegrees + (360 * Rpm * (time - _since) / MicrosecondsPerMinute);

        /// <summary>The angle, from 0 to 360 degrees, at <paramref name="time"/> (microseconds).</summary>
        public double AngleAt(long time)
        {
            // Operators keep double precision on the boards, but Math does not, so whole turns come off by a cast.
            double position = PositionAt(time);
            double angle = position - (360.0 * (long)(position / 360));
            return angle < 0 ? angle + 360 : angle;
        }

        /// <inheritdoc/>
        public void Sample(long time, out double x, out double y, out double z)
        {
            double radians = AngleAt(time) * (Math.PI / 180);
            x = 1000 * Millitesla * Math.Cos(radians);
            y = 1000 * Millitesla * Math.Sin(radians);
            z = 0;
        }
    }
}
