namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Turns the tracked field into the user's position: zero, direction, whole turns and hysteresis.
    /// The turns are an integer apart from the angle, so precision does not decay as they add up.
    /// </summary>
    internal sealed class Shaft
    {
        /// <summary>The field angle that reads as 0.</summary>
        internal double Zero;

        /// <summary>1 for counterclockwise, or −1.</summary>
        internal double Sign = 1;

        internal double Hysteresis;

        // Across a longer gap, the speeds at its ends say nothing about what happened in it.
        private const double LongestGuess = 2_000_000;

        private const double RpmPerSpeed = 60_000_000.0 / 360;

        private readonly RotaryReading _reading;
        private readonly Cruise _cruise;
        private bool _hasPosition;
        private double _angle;
        private long _turns;
        private double _speed;
        private double _time;

        internal Shaft(RotaryReading reading, Cruise cruise)
        {
            _reading = reading;
            _cruise = cruise;
        }

        /// <summary>Moves to the tracker's angle, carried on to the reading's whole millisecond.</summary>
        internal void Follow(Tracker tracker)
        {
            RotaryReading reading = _reading;
            double time = reading.Milliseconds * 1000.0;
            double speed = Sign * tracker.Speed;
            double angle = (Sign * (tracker.Angle - Zero)) + (speed * (time - tracker.Time));
            if (angle < 0)
            {
                angle += 360;
            }

            if (angle < 0 || angle >= 360)
            {
                angle = Angles.Normal(angle);
            }

            // Shown with two decimals, this first angle would read as 0.00 of turn 1.
            if (!_hasPosition && angle >= 359.995)
            {
                angle = 0;
            }

            double wrapped = _angle + (speed * (time - _time)) - angle;
            if (wrapped > 90 || wrapped < -90)
            {
                _turns += _hasPosition ? Angles.ToTurns(_angle + SurelyTurned(speed, time - _time) - angle) : 0;
            }

            if (Hysteresis == 0 || !IsHeld(angle))
            {
                reading.Degrees = angle;
                reading.WholeTurns = _turns;
            }

            reading.Speed = Sign * RpmPerSpeed * tracker.SmoothSpeed;
            _hasPosition = true;
            _angle = angle;
            _speed = speed;
            _time = time;
        }

        /// <summary>Whether the gap up to the tracker's sample could hide a turn. Ask before <see cref="Follow"/>.</summary>
        internal bool MayHaveMissedTurns(Tracker tracker, bool interrupted)
        {
            double gap = tracker.Time - _time;
            double doubt = ((Sign * tracker.Speed) - _speed) * gap;
            return _hasPosition && (interrupted || gap > tracker.LongestGap || doubt > 180 || doubt < -180);
        }

        /// <summary>Makes the present position 0.</summary>
        internal void ZeroHere()
        {
            Zero = Angles.Shortest(Zero + (Sign * _angle));
            Place(0, 0);
        }

        /// <summary>Changes the zero and keeps the turns.</summary>
        internal void MoveZero(double zero)
        {
            Place(Angles.Normal(_angle + (Sign * (Zero - zero))), _turns);
            Zero = Angles.Shortest(zero);
        }

        /// <summary>Changes the direction. A reversal negates the position.</summary>
        internal void Face(Direction direction)
        {
            if ((direction == Direction.Clockwise) != (Sign < 0))
            {
                Sign = -Sign;
                _speed = -_speed;
                _reading.Speed = -_reading.Speed;
                double angle = Angles.Normal(-_angle);
                Place(angle, _hasPosition ? Angles.ToTurns(-_angle - angle) - _turns : 0);
            }
        }

        private void Place(double angle, long turns)
        {
            _reading.Degrees = _angle = angle;
            _reading.WholeTurns = _turns = turns;
            _cruise.Until = 0;
        }

        // The lesser of the speeds at the two ends: all of a steady spin, and nothing of a flick.
        private double SurelyTurned(double speed, double gap) =>
            gap > LongestGuess || speed * _speed <= 0 ? 0 : gap * (speed * speed < _speed * _speed ? speed : _speed);

        private bool IsHeld(double angle)
        {
            double moved = (360.0 * (_turns - _reading.WholeTurns)) + angle - _reading.Degrees;
            return _hasPosition && moved < Hysteresis && moved > -Hysteresis;
        }
    }
}
