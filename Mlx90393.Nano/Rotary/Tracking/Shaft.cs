namespace Mlx90393.Nano.Rotary
{
    /// <summary>Turns the position of the field into the user's, in the reading: zero, direction, whole turns and hysteresis.</summary>
    internal sealed class Shaft
    {
        // Shown with two decimals, a larger first angle would read as 0.00 of turn 1.
        private const double LargestFirstAngle = 359.995;

        private readonly RotaryReading _reading;
        private double _zero;
        private int _sign = 1;
        private double _hysteresis;
        private long _turnOffset;
        private bool _hasPosition;

        // The position of the field.
        private long _fieldTurns;
        private double _fieldAngle;

        // The user's position, before the hysteresis.
        private long _turns;
        private double _angle;

        internal Shaft(RotaryReading reading) => _reading = reading;

        /// <summary>The angle of the field that reads as 0. Changing it keeps the turns.</summary>
        internal double Zero
        {
            get => _zero;
            set
            {
                _zero = Angles.Shortest(value);
                Place(_turns);
            }
        }

        /// <summary>A reversal negates the position.</summary>
        internal Direction Direction
        {
            get => _sign < 0 ? Direction.Clockwise : Direction.Counterclockwise;
            set
            {
                if (value != Direction)
                {
                    _sign = -_sign;
                    _reading.Speed = -_reading.Speed;
                    Place(!_hasPosition ? 0 : _angle > 0 ? -_turns - 1 : -_turns);
                }
            }
        }

        internal bool HasPosition => _hasPosition;

        internal double Hysteresis { get => _hysteresis; set => _hysteresis = value; }

        /// <summary>Moves to this position of the field. The first position is in turn 0.</summary>
        internal void Move(long fieldTurns, double fieldAngle)
        {
            _fieldTurns = fieldTurns;
            _fieldAngle = fieldAngle;
            if (!_hasPosition)
            {
                _hasPosition = true;
                Place(0);
                if (_angle >= LargestFirstAngle)
                {
                    Place(-1);
                }
            }
            else if (Convert())
            {
                _reading.Degrees = _angle;
                _reading.WholeTurns = _turns;
            }
        }

        /// <summary>Shows the speed of the field, in turns a minute.</summary>
        internal void ShowSpeed(double rpm) => _reading.Speed = _sign * rpm;

        /// <summary>Moves the zero so that the present position reads as this one.</summary>
        internal void SetPosition(long turns, double angle)
        {
            _zero = Angles.Shortest(_fieldAngle - (_sign * angle));
            Convert();

            // Rounding may have put the angle on the other side of 0.
            _turnOffset += turns - _turns - Angles.ToTurns(_angle - angle);
            _reading.Degrees = _angle = angle;
            _reading.WholeTurns = _turns = turns;
        }

        /// <summary>Puts the present position in this turn.</summary>
        internal void Place(long turns)
        {
            Convert();
            _turnOffset += turns - _turns;
            _reading.Degrees = _angle;
            _reading.WholeTurns = _turns = turns;
        }

        /// <summary>Works out the user's position, and returns whether it is beyond the hysteresis from the reading's.</summary>
        private bool Convert()
        {
            double angle = _sign * (_fieldAngle - _zero);
            long turns = (_sign * _fieldTurns) + _turnOffset;
            for (; angle < 0; turns--)
            {
                angle += 360;
            }

            for (; angle >= 360; turns++)
            {
                angle -= 360;
            }

            _angle = angle;
            _turns = turns;
            if (_hysteresis == 0)
            {
                return true;
            }

            double moved = (360.0 * (turns - _reading.WholeTurns)) + angle - _reading.Degrees;
            return moved >= _hysteresis || moved <= -_hysteresis;
        }
    }
}
