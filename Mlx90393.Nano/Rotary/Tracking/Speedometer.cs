namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The speed to show: the change of position from one reading to the next, smoothed. No step is left out or
    /// counted twice, so the mean of the speeds is the true mean, however the shaft shakes and however few readings there are.
    /// </summary>
    internal sealed class Speedometer
    {
        private const double Smoothing = 55_000;

        private double _position;
        private double _time;
        private double _speed;
        private double _smoothing;

        /// <summary>Starts from a position in degrees. The smoothing then grows from nothing, so the first speed is right too.</summary>
        internal void Restart(double position, double time)
        {
            _position = position;
            _time = time;
            _smoothing = 0;
        }

        /// <summary>Takes note that all positions have moved by so many degrees, which was no motion.</summary>
        internal void Shift(double degrees) => _position += degrees;

        /// <summary>Takes the same or a later position, and returns the speed in turns a minute.</summary>
        /// <param name="position">In degrees.</param>
        /// <param name="time">Its instant.</param>
        /// <param name="held">For how much of the time since the last position the readings have shown the old speed again.</param>
        internal double Add(double position, double time, double held)
        {
            // What those readings have accounted for is not counted twice.
            double smoothing = _smoothing;
            double span = time - _time + smoothing;
            held = held < smoothing ? held : smoothing;
            double speed = _speed = span > held ? (position - _position + (_speed * (smoothing - held))) / (span - held) : 0;
            _smoothing = span < Smoothing ? span : Smoothing;
            _position = position;
            _time = time;
            return Angles.RpmPerSpeed * speed;
        }
    }
}
