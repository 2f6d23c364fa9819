namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Counts turns. From one angle to the next it takes the shorter way, as anyone would. It takes a longer way only
    /// where a speed that several samples have confirmed leads there. Speeds are in degrees a microsecond.
    /// </summary>
    internal sealed class Unwrapper
    {
        // The state after the last angle. These are fields because each sample reads them several times.

        /// <summary>The position is 360 × <see cref="Turns"/> + <see cref="Angle"/>. The two are apart so that precision does not decay.</summary>
        internal long Turns;

        internal double Angle;
        internal double Time;

        /// <summary>The speed of the last step, for carrying the angle a fraction of a millisecond. After a leap it is <see cref="SureSpeed"/>.</summary>
        internal double Speed;

        /// <summary>The lesser of the speeds of the last two steps, or 0 if they differ in direction.</summary>
        internal double SureSpeed;

        // So many steps in a row must agree with the one before, to confirm a speed for the next step or for a gap.
        private const int StepAgreements = 2;
        private const int GapAgreements = 4;
        private const double Agreement = 0.25;

        // In degrees: a step that differs this much from the one before says nothing about the speed at its end.
        private const double Leap = 30;

        // In degrees: how near the confirmed speed must lead to the angle, for a step of a usual length.
        private const double Tolerance = 45;

        // A change of speed can hide half a turn if, kept up for the whole step, it would make nearly a whole one.
        private const double HiddenTurn = 330;

        // In microseconds. Anything can happen unseen in the first, and the speeds at the ends of the second say nothing.
        private const double LongGap = 250_000;
        private const double LongestBridge = 2_000_000;

        private double _stepSpeed;
        private double _interval;
        private int _agreements;
        private bool _hasAngle;

        /// <summary>The length of the last step, in microseconds.</summary>
        internal double Interval => _interval;

        /// <summary>Takes the next angle. Returns false if turns may have been missed.</summary>
        internal bool Advance(double angle, double time)
        {
            // The instants of two samples can be close together, but never cross.
            double interval = time > Time + 100 ? time - Time : 100;
            double lastSpeed = _stepSpeed;
            double expected = lastSpeed * interval;
            double step = angle - Angle;
            bool isSure = true;
            if (step > 180 || step < -180 || expected > 90 || expected < -90)
            {
                isSure = CountTurns(step, expected, _agreements >= StepAgreements, out step) || (expected < 270 && expected > -270);
            }

            double speed = step / interval;
            double change = speed > lastSpeed ? speed - lastSpeed : lastSpeed - speed;
            double size = speed < 0 ? -speed : speed;
            SureSpeed = speed * lastSpeed <= 0 ? 0 : speed * speed < lastSpeed * lastSpeed ? speed : lastSpeed;
            Speed = change * interval < Leap ? speed : SureSpeed;
            _agreements = change <= Agreement * size ? (_agreements < GapAgreements ? _agreements + 1 : GapAgreements) : 0;
            isSure = isSure && change * _interval < HiddenTurn;
            _stepSpeed = speed;
            _interval = interval;
            Angle = angle;
            Time = time;
            return isSure;
        }

        /// <summary>Takes the first angle after a gap, with the speed that was measured there. Returns false if turns may have been missed.</summary>
        internal bool Resume(double angle, double time, double speed)
        {
            double gap = time - Time;
            double change = speed > _stepSpeed ? speed - _stepSpeed : _stepSpeed - speed;
            double expected = (speed + _stepSpeed) / 2 * gap;
            bool isSteady = _agreements >= GapAgreements && change <= Agreement * (speed < 0 ? -speed : speed) && gap <= LongestBridge;
            bool isBridged = CountTurns(angle - Angle, expected, isSteady, out _);
            bool isSure = !_hasAngle || (gap <= LongGap && change * gap < HiddenTurn && (isBridged || (expected < 90 && expected > -90)));
            Turns = _hasAngle ? Turns : 0;
            _hasAngle = true;
            _stepSpeed = Speed = SureSpeed = speed;
            _agreements = StepAgreements;
            _interval = 0;
            Angle = angle;
            Time = time;
            return isSure;
        }

        /// <summary>Replaces the last angle by a new reckoning of it, and returns by how many degrees that moved the position.</summary>
        internal double Shift(double angle, double time)
        {
            CountTurns(angle - Angle, 0, false, out double step);
            Angle = angle;
            Time = time;
            return step;
        }

        /// <summary>Picks the step among those that differ by whole turns. Returns whether the expected step led to it.</summary>
        private bool CountTurns(double difference, double expected, bool isConfirmed, out double step)
        {
            long turns = Angles.ToTurns(expected - difference);
            double miss = difference + (360.0 * turns) - expected;
            double tolerance = Tolerance + (0.1 * (expected < 0 ? -expected : expected));
            bool fits = isConfirmed && miss < tolerance && miss > -tolerance;
            turns = fits ? turns : Angles.ToTurns(-difference);
            Turns += turns;
            step = difference + (360.0 * turns);
            return fits;
        }
    }
}
