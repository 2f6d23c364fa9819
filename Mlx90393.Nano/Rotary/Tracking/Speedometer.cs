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
        /// <param name="position">In degrees.</param>
        /// <param name="time">Its instant.</param>
        /// <param name="lastShown">The instant of the last reading. Up to there, readings have shown the old speed.</param>
        internal double Add(double position, double time, double lastShown)
        {
            // What those readings have accounted for is not counted twice.
            double held = lastShown - _time;
            double weight = held <= 0 ? Smoothing : held < Smoothing - 1 ? Smoothing - held : 1;
            double speed = (position - _position + (_speed * weight)) / (time - _time + weight);
            _position = position;
            _time = time;
            _speed = speed;
            return Angles.RpmPerSpeed * speed;
        }
    }
}
