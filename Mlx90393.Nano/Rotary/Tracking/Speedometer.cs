namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The speed to show: the change of position from one reading to the next, smoothed. No step is left out or
    /// counted twice, so the mean of the speeds is the true mean, however the shaft shakes and however few readings there are.
    /// </summary>
    internal sealed class Speedometer
    {
        // In microseconds.
        private const double Smoothing = 55_000;

        private double _position;
        private double _time;
        private double _speed;

        /// <summary>Starts from a position in degrees, its instant, and a speed in degrees a microsecond.</summary>
        internal void Restart(double position, double time, double speed)
        {
            _position = position;
            _time = time;
            _speed = speed;
        }

        /// <summary>Takes note that all positions have moved by so many degrees, which was no motion.</summary>
        internal void Shift(double degrees) => _position += degrees;

        /// <summary>Takes the same or a later position, and returns the speed in turns a minute.</summary>
        internal double Add(double position, double time)
        {
            double speed = (position - _position + (_speed * Smoothing)) / (time - _time + Smoothing);
            _position = position;
            _time = time;
            _speed = speed;
            return Angles.RpmPerSpeed * speed;
        }
    }
}
