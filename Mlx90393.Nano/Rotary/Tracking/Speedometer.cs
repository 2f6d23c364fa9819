namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The speed to show: the change of position from one reading to the next, smoothed. No step is left out or
    /// counted twice, so the mean of the speeds is the true mean, however the shaft shakes and however few readings there are.
    /// </summary>
    internal sealed class Speedometer
    {
        private const double Smoothing = 55_000;
        private const double RpmPerSpeed = 60_000_000.0 / 360;

        private long _turns;
        private double _angle;
        private double _time;
        private double _speed;
        private double _smoothing;

        /// <summary>Starts from a position. The smoothing then grows from nothing, so the first speed is right too.</summary>
        internal void Restart(long turns, double angle, double time)
        {
            _turns = turns;
            _angle = angle;
            _time = time;
            _smoothing = 0;
        }

        /// <summary>Takes note that all positions have moved by so many degrees, which was no motion.</summary>
        internal void Shift(double degrees) => _angle += degrees;

        /// <summary>Takes a later position, and returns the speed in turns a minute.</summary>
        internal double Add(long turns, double angle, double time)
        {
            double interval = time - _time;
            double span = interval + _smoothing;
            _speed += ((360.0 * (turns - _turns)) + angle - _angle - (_speed * interval)) / span;
            _smoothing = span < Smoothing ? span : Smoothing;
            _turns = turns;
            _angle = angle;
            _time = time;
            return RpmPerSpeed * _speed;
        }
    }
}
