namespace Mlx90393.Nano.Rotary
{
    /// <summary>Turns the position of the field into the user's, in the reading: zero, direction, whole turns and hysteresis.</summary>
    internal sealed class Shaft
    {
        /// <summary>1 for counterclockwise, or −1. A field, because each reading needs it.</summary>
        internal int Sign = 1;

        // Shown with two decimals, a larger first angle would read as 0.00 of turn 1.
        private const double LargestFirstAngle = 359.995;

        private readonly RotaryReading _reading;
        private double _zero;
        private double _hysteresis;
        private long _turnOffset;
        private bool _hasPosition;

        /// <summary>Whether the reading simply follows the field: there is a position, and no hysteresis.</summary>
        private bool _follows;

        /// <summary>How many degrees the true position is ahead of the reading's, which the hysteresis holds.</summary>
        private double _slack;

        internal Shaft(RotaryReading reading) => _reading = reading;

        /// <summary>The angle of the field that reads as 0. Changing it keeps the turns.</summary>
        internal double Zero
        {
            get => _zero;
            set => SetPosition(_reading.WholeTurns, Angles.Normal(_reading.Degrees + _slack + (Sign * (_zero - value))));
        }

        /// <summary>A reversal negates the position.</summary>
        internal Direction Direction
        {
            get => Sign < 0 ? Direction.Clockwise : Direction.Counterclockwise;
            set
            {
                if (value != Direction)
                {
                    double angle = Angles.Normal(-_reading.Degrees);
                    Sign = -Sign;
                    _turnOffset = -_turnOffset;
                    _slack = -_slack;
                    _reading.Speed = -_reading.Speed;
                    _reading.WholeTurns = _hasPosition ? Angles.ToTurns(-_reading.Degrees - angle) - _reading.WholeTurns : 0;
                    _reading.Degrees = angle;
                }
            }
        }

        internal double Hysteresis
        {
            get => _hysteresis;
            set
            {
                _hysteresis = value;
                _follows = false;
            }
        }

        /// <summary>Moves to this position of the field. The first position is in turn 0.</summary>
        internal void Move(long fieldTurns, double fieldAngle)
        {
            int sign = Sign;
            double angle = sign * (fieldAngle - _zero);
            long turns = (sign * fieldTurns) + _turnOffset;
            for (; angle < 0; turns--)
            {
                angle += 360;
            }

            for (; angle >= 360; turns++)
            {
                angle -= 360;
            }

            if (_follows || Admits(ref turns, angle))
            {
                RotaryReading reading = _reading;
                reading.Degrees = angle;
                reading.WholeTurns = turns;
            }
        }

        /// <summary>Moves the zero so that the present position reads as this one.</summary>
        internal void SetPosition(long turns, double angle)
        {
            double zero = _zero + (Sign * (_reading.Degrees + _slack - angle));
            _zero = Angles.Shortest(zero);
            _turnOffset += turns - _reading.WholeTurns - (Sign * Angles.ToTurns(zero));
            _slack = 0;
            _reading.Degrees = angle;
            _reading.WholeTurns = turns;
        }

        internal void Orient(Direction direction, double zero)
        {
            Direction = direction;
            Zero = zero;
        }

        /// <summary>Puts the present angle in the turn that brings it nearest to this position, in degrees.</summary>
        internal void PlaceNear(double degrees)
        {
            long turns = Angles.ToTurns(degrees - _reading.Degrees);
            _turnOffset += turns - _reading.WholeTurns;
            _reading.WholeTurns = turns;
        }

        /// <summary>Whether the reading is to take a position that is its first, or that the hysteresis may hold back.</summary>
        private bool Admits(ref long turns, double angle)
        {
            double moved = (360.0 * (turns - _reading.WholeTurns)) + angle - _reading.Degrees;
            bool isHeld = _hasPosition && moved < _hysteresis && moved > -_hysteresis;
            if (!_hasPosition)
            {
                long first = angle < LargestFirstAngle ? 0 : -1;
                _turnOffset += first - turns;
                turns = first;
            }

            _slack = isHeld ? moved : 0;
            _hasPosition = true;
            _follows = _hysteresis == 0;
            return !isHeld;
        }
    }
}
