namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Counts turns. From one angle to the next it takes the way that the last two speeds lead to, and if they lead nowhere near, the shorter way.
    /// Times are in microseconds, and speeds in degrees a microsecond.
    /// </summary>
    internal sealed class Unwrapper
    {
        /// <summary>Even a hand can make a whole turn in this time.</summary>
        internal const double LongGap = 200_000;

        // The state after the last angle. These are fields because each sample reads them.

        /// <summary>The position is 360 × <see cref="Turns"/> + <see cref="Angle"/>. The two are apart so that precision does not decay.</summary>
        internal long Turns;

        /// <summary>Within about ±180°.</summary>
        internal double Angle;

        internal double Time;

        /// <summary>The lesser of the speeds of the last two steps, or 0 if they differ in direction.</summary>
        internal double SureSpeed;

        /// <summary>The speed of the last step.</summary>
        internal double Speed;

        // In degrees: a step that is this far from the expected one is a surprise, or is not the expected one at all.
        private const double Surprise = 45;
        private const double Unrelated = 90;

        // In degrees. An unexpected step that is this near to half a turn is a guess.
        private const double Ambiguous = 135;

        // A longer interval than this is a gap. The shaft must then be where it was expected, within so many degrees.
        private const double Gap = 70_000;
        private const double GapMiss = 20;

        private double _interval;
        private bool _expectsPause;

        /// <summary>Whether the last step was over half a turn.</summary>
        internal bool TakesLongWay => Angles.Magnitude(Speed * _interval) > 180;

        /// <summary>Takes the next angle.</summary>
        internal Step Add(double angle, double time)
        {
            double interval = time - Time;
            double expected = SureSpeed * interval;
            double step = angle - Angle;
            Step result = Step.Sure;
            if ((step - expected) * (step - expected) > Surprise * Surprise || interval > Gap)
            {
                result = Judge(expected, ref step, interval);
            }

            double last = Speed;
            double speed = interval > 0 ? step / interval : 0;
            SureSpeed = speed * last <= 0 ? 0 : speed / last < 1 ? speed : last;
            Speed = speed;
            Angle = angle;
            Time = time;
            _interval = interval;
            return result;
        }

        /// <summary>The step to this angle by the shorter way.</summary>
        internal double StepTo(double angle) => Angles.Shortest(angle - Angle);

        /// <summary>Replaces the last angle by a new reckoning of it, and returns by how many degrees that moved the position.</summary>
        internal double Shift(double angle, double time)
        {
            double step = StepTo(angle);
            Turns += Angles.ToTurns(Angle + step - angle);
            Angle = angle;
            Time = time;
            return step;
        }

        /// <summary>Takes a speed that has been measured.</summary>
        internal void SetSpeed(double speed)
        {
            SureSpeed = speed;
            Speed = speed;
        }

        /// <summary>The next gap is the user's own doing. However long it is, a shaft that is where it was has not turned.</summary>
        internal void ExpectPause() => _expectsPause = true;

        private static Step JudgeShorterWay(double expected, double step) =>
            Angles.Magnitude(step) < Ambiguous && Angles.Magnitude(expected) < 180 ? Step.Doubtful : Step.Guessed;

        /// <summary>Adds the whole turns to a step that is not near the expected one as it stands, and judges it.</summary>
        private Step Judge(double expected, ref double step, double interval)
        {
            // Mostly the angle has just wrapped.
            double wraps = (expected - step) / 360;
            long turns = (long)(wraps < 0 ? wraps - 0.5 : wraps + 0.5);
            double miss = 360 * (wraps > turns ? wraps - turns : turns - wraps);

            // A slow filter makes every interval long, and a change of the gain only one.
            bool isLonger = interval > 1.4 * _interval;
            bool isGap = isLonger && interval > Gap;
            Step result = miss < Surprise ? Step.Sure : Step.Doubtful;
            if (isGap || miss > Unrelated)
            {
                turns = -Angles.ToTurns(step);
                result = isGap ? JudgeGap(expected, miss, interval) : isLonger ? Step.Guessed : JudgeShorterWay(expected, Angles.Shortest(step));
            }

            Turns += turns;
            step += 360.0 * turns;
            return result;
        }

        private Step JudgeGap(double expected, double miss, double interval)
        {
            bool isBrief = interval < LongGap || _expectsPause;
            _expectsPause = false;
            return isBrief && miss < GapMiss && Angles.Magnitude(expected) < Ambiguous ? Step.Sure : Step.Guessed;
        }
    }
}
