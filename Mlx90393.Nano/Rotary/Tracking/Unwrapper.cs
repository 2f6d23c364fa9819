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

        /// <summary>Within ±180°.</summary>
        internal double Angle;

        internal double Time;

        /// <summary>The speed of the last step.</summary>
        internal double Speed;

        /// <summary>The lesser of the speeds of the last two steps, or 0 if they differ in direction.</summary>
        internal double SureSpeed;

        /// <summary>A step that misses by this many degrees is a leap. Its mean speed says nothing about the speed at its end.</summary>
        internal const double Leap = 30;

        // A step agrees with the one before if it is within a quarter of it. Two in a row confirm a speed for a step, and four for a gap.
        private const double StepAgreements = 1.5;
        private const double GapAgreements = 3.5;
        private const double Agreement = 0.25;

        // In degrees: how near a confirmed speed must lead to the angle. A tenth of the way comes on top.
        private const double Tolerance = 45;

        private const double LongerInterval = 1.75;

        // A change of speed can hide half a turn if, kept up for the whole step, it would make nearly a whole one.
        private const double HiddenTurn = 330;

        // At rest and over a left-out sample the samples are far apart. A step that misses by so many degrees may then have gone the long way round.
        private const double RestInterval = 1.8 * Pacer.TrackingPeriod;
        private const double LongestUnwatchedMiss = 120;

        // In microseconds. Anything can happen unseen in the first, and the speeds at the ends of the second say nothing.
        private const double LongGap = 250_000;
        private const double LongestBridge = 2_000_000;

        // A speed that was measured counts as steady for this long before.
        private const double ProbeSpan = 20_000;

        private readonly NoticeHandler _notify;
        private double _interval;
        private double _unsteadyAt;
        private bool _hasAngle;
        private bool _isInDoubt;

        /// <param name="notify">Hears when turns may have been missed.</param>
        internal Unwrapper(NoticeHandler notify) => _notify = notify;

        /// <summary>The last speed if several steps have confirmed it, or else 0.</summary>
        internal double ConfirmedSpeed => IsConfirmed(StepAgreements * _interval) && !_isInDoubt ? Speed : 0;

        /// <summary>An angle less the one that the last speed leads to after this interval, within ±180°.</summary>
        internal double Miss(double angle, double interval)
        {
            double miss = angle - Angle - (Speed * interval);
            return miss * miss > 180 * 180 ? Angles.Shortest(miss) : miss;
        }

        /// <summary>Takes the next angle, as its <see cref="Miss"/>, and returns the speed of the step.</summary>
        internal double Advance(double miss, double interval, double time)
        {
            double last = Speed;
            double step = (last * interval) + miss;
            double missSquared = miss * miss;
            if ((step * step) + (36 * missSquared) > 180 * 180)
            {
                step = JudgeLongStep(last * interval, step, interval);
            }

            if (missSquared > Agreement * Agreement * step * step)
            {
                _unsteadyAt = time;
            }

            double angle = Angle += step;
            if (angle * angle > 180 * 180)
            {
                Move(0);
            }

            _interval = interval;
            Time = time;
            double speed = step / interval;
            SureSpeed = speed * last <= 0 ? 0 : speed / last < 1 ? speed : last;
            return Speed = speed;
        }

        /// <summary>Takes note that the magnet was out of sight, so that the next <see cref="Resume"/> cannot be sure of the turns.</summary>
        internal void Doubt() => _isInDoubt = true;

        /// <summary>Takes the first angle after a gap, with the speed that was measured there. Returns whether the position surely goes on from the last.</summary>
        internal bool Resume(double angle, double time, double speed)
        {
            double gap = time - Time;
            double change = Angles.Magnitude(speed - Speed);
            double expected = (speed + Speed) / 2 * gap;
            double nearest = expected + Angles.Shortest(angle - Angle - expected);
            double step = nearest;
            bool isSteady = IsConfirmed(GapAgreements * _interval) && change <= Agreement * Angles.Magnitude(speed) && gap <= LongestBridge;
            bool isSure = ChooseStep(expected, ref step, isSteady) && Angles.Magnitude(step - nearest) < 180 && gap <= LongGap && change * gap < HiddenTurn && !_isInDoubt;
            bool isFirst = !_hasAngle;
            Move(step);
            Time = time;
            Speed = SureSpeed = speed;
            _unsteadyAt = time - ProbeSpan;
            _interval = 0;
            _hasAngle = true;
            _isInDoubt = false;
            if (!isSure && !isFirst)
            {
                _notify(RotaryNotice.TurnsMayBeMissed);
            }

            return isSure && !isFirst;
        }

        /// <summary>Whether the last step's speed differs from this true one by whole turns for each step.</summary>
        internal bool IsAliasOf(double speed) => Angles.Magnitude(speed - Speed) * _interval > 180;

        /// <summary>Replaces the last angle by a new reckoning of it, and returns by how many degrees that moved the position.</summary>
        internal double Shift(double angle, double time)
        {
            double step = Angles.Shortest(angle - Angle);
            Move(step);
            Time = time;
            return step;
        }

        /// <summary>Keeps the step that is nearest to the expected one if a confirmed speed leads there, and else takes the shorter way.</summary>
        /// <returns>False if the shorter way is a guess, because the expected step is far longer.</returns>
        private static bool ChooseStep(double expected, ref double step, bool isConfirmed)
        {
            bool fits = isConfirmed && Angles.Magnitude(step - expected) < Tolerance + (Angles.Magnitude(expected) / 10);
            step = fits ? step : Angles.Shortest(step);
            return fits || Angles.Magnitude(expected) < 270;
        }

        private bool IsConfirmed(double duration) => Time - _unsteadyAt > duration;

        // Within a turn, two steps the same way and a third that fits are as good as a steady speed. A longer third may fit less well.
        private bool IsBorneOut(double expected, double step, bool isLonger) =>
            SureSpeed != 0 && Angles.Magnitude(expected) < 360 && (isLonger || Angles.Magnitude(step - expected) < Leap);

        /// <summary>Returns the step to take in place of one that is a leap or nearly half a turn.</summary>
        private double JudgeLongStep(double expected, double step, double interval)
        {
            // A change of gain makes one interval longer. The shorter way may then be wrong, and no reversal.
            bool isLonger = interval > LongerInterval * _interval;
            bool isConfirmed = IsConfirmed(StepAgreements * (interval < _interval ? interval : _interval)) || IsBorneOut(expected, step, isLonger);
            bool isGuess = !ChooseStep(expected, ref step, isConfirmed);
            double miss = Angles.Magnitude(step - expected);
            bool wasUnwatched = isLonger || (interval > RestInterval && expected * expected < 1);
            if (isGuess || miss * _interval > HiddenTurn * interval || (wasUnwatched && miss > LongestUnwatchedMiss))
            {
                _notify(RotaryNotice.TurnsMayBeMissed);
            }

            return step;
        }

        private void Move(double step)
        {
            long turns = Angles.ToTurns(Angle += step);
            Turns += turns;
            Angle -= 360.0 * turns;
        }
    }
}
