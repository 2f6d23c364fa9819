using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The short way from a sample to a reading, for high rates. Speed, status and gain cannot change much in 20 ms, so for that
    /// long a sample that lies where the tracker expects it needs only its angle and its field. Any other takes the whole way,
    /// which costs the interpreter four times as much.
    /// </summary>
    internal sealed class Cruise
    {
        /// <summary>When the plan expires. Whatever changes the meaning of an angle or a status sets it to 0.</summary>
        internal double Until;

        private const double Span = 20_000;

        // Well short of the half turn that the tracker can bridge.
        private const double LongestArc = 120;

        private readonly RotaryReading _reading;
        private double _offsetX;
        private double _offsetY;
        private double _yPerY;
        private double _yPerX;
        private double _weakest;
        private double _strongest;
        private double _degreesPerRadian;
        private double _zero;
        private double _speed;
        private double _angleAtTimeZero;

        internal Cruise(RotaryReading reading) => _reading = reading;

        /// <summary>Starts from the sample that the tracker and the shaft have just taken.</summary>
        internal void Plan(Tracker tracker, Shaft shaft)
        {
            Corrector corrector = tracker.Corrector;
            _offsetX = corrector.OffsetX;
            _offsetY = corrector.OffsetY;
            _yPerY = corrector.YPerY;
            _yPerX = corrector.YPerX;
            _weakest = corrector.Field * (1 - Tracker.ForeseenField);
            _strongest = corrector.Field * (1 + Tracker.ForeseenField);
            _degreesPerRadian = shaft.Sign * Angles.DegreesPerRadian;
            _zero = shaft.Sign * shaft.Zero;
            double speed = _speed = shaft.Sign * tracker.Speed;
            _angleAtTimeZero = _reading.Degrees - (speed * 1000 * _reading.Milliseconds);
            speed = speed < 0 ? -speed : speed;
            Until = tracker.Time + (speed * Span > LongestArc ? LongestArc / speed : Span);
        }

        /// <summary>Returns whether the sample made a reading.</summary>
        internal bool Take(Sample sample)
        {
            double time = sample.Time;
            if (time > Until)
            {
                return false;
            }

            double x = sample.X - _offsetX;
            double y = ((sample.Y - _offsetY) * _yPerY) - (x * _yPerX);
            double field = Math.Sqrt((x * x) + (y * y));
            double angle = (Math.Atan2(y, x) * _degreesPerRadian) - _zero;
            if (angle < 0)
            {
                angle += 360;
            }

            // As in the shaft, the angle is carried on to the whole millisecond. A new turn is the shaft's business.
            double speed = _speed;
            double miss = angle - _angleAtTimeZero - (speed * time);
            long milliseconds = (long)((time + 500) / 1000);
            angle += speed * ((milliseconds * 1000) - time);
            if (miss * miss > Tracker.ForeseenAngle * Tracker.ForeseenAngle || angle < 0 || angle >= 360 || field < _weakest || field > _strongest)
            {
                return false;
            }

            RotaryReading reading = _reading;
            reading.Milliseconds = milliseconds;
            reading.Degrees = angle;
            reading.Microtesla = field;
            return true;
        }
    }
}
