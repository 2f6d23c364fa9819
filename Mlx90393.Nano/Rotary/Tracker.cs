using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Follows the angle and the speed. An angle needs the speed, to correct the skew, so the tracker gives one only
    /// for a sample that is near its prediction. After any other, two more samples find the speed anew.
    /// </summary>
    internal sealed class Tracker
    {
        internal const double ForeseenAngle = 0.5;
        internal const double ForeseenField = 0.01;

        internal readonly Corrector Corrector = new();

        /// <summary>Whether the last sample has an angle.</summary>
        internal bool IsLocked;

        /// <summary>Whether the last sample was so close to the prediction that the scale cannot have changed.</summary>
        internal bool WasForeseen;

        /// <summary>At <see cref="Time"/>, within ±180°.</summary>
        internal double Angle;

        internal double Time;

        /// <summary>In degrees a microsecond. It follows quickly, for the correction.</summary>
        internal double Speed;

        /// <summary>The speed to show.</summary>
        internal double SmoothSpeed;

        /// <summary>The longest time between samples that a prediction may span.</summary>
        internal double LongestGap;

        private const double SpeedLag = 3000;
        private const double SmoothLag = 50_000;

        // An uncalibrated sensor misjudges each step by up to a tenth, and its norm swings by about as much.
        private const double AngleTolerance = 2;
        private const double StepTolerance = 0.15;
        private const double FieldTolerance = 0.2;

        // While predictions have been good, far less counts as a jump: this many degrees, and three times the recent surprises.
        private const double LeastJump = 0.75;
        private const double Forgetting = 0.9;

        // The most that the magnet may turn from X to Y. Beyond it, two samples can be explained by a wrong speed.
        private const double LargestLead = 45;

        // Each round at least halves the error.
        private const int SolverRounds = 12;

        private readonly Sample _first = new();
        private bool _hasFirst;
        private bool _hasSpeed;
        private double _field;
        private double _recentSurprise;

        /// <summary>The speed that explains two samples, with <paramref name="speed"/> as the last estimate: one round of the solver.</summary>
        internal static double Refine(Corrector corrector, Sample earlier, Sample later, double speed)
        {
            double interval = later.Time - earlier.Time;
            double from = corrector.AngleOf(earlier.X, earlier.Y, speed * earlier.Skew);
            double to = corrector.AngleOf(later.X, later.Y, speed * later.Skew);
            return speed + (Angles.Shortest(to - from - (speed * interval)) / interval);
        }

        internal void Unlock()
        {
            IsLocked = WasForeseen = _hasFirst = _hasSpeed = false;
            Speed = 0;
        }

        /// <summary>Takes a sample, and returns whether it has an angle. <see cref="Corrector"/> has its field either way.</summary>
        internal bool Update(Sample sample)
        {
            double interval = sample.Time - Time;
            double speed = Speed;
            double step = speed * interval;
            double lead = speed * sample.Skew;

            // At half a turn a sample, a prediction that fits proves nothing.
            if (!_hasSpeed || interval > LongestGap || step >= 180 || step <= -180 || lead > LargestLead || lead < -LargestLead)
            {
                FindSpeed(sample);
                return false;
            }

            double angle = Corrector.AngleOf(sample.X, sample.Y, lead);
            double field = Corrector.Field;
            double miss = angle - Angle - step;
            miss = miss > 180 ? miss - 360 : miss < -180 ? miss + 360 : miss;
            if (IsJump(Math.Abs(step), Math.Abs(miss), Math.Abs(field - _field)))
            {
                // The jump may have come between X and Y, so this sample is of no use even as a first one.
                Unlock();
                return false;
            }

            Speed = speed += miss / (interval + SpeedLag);
            SmoothSpeed += (speed - SmoothSpeed) * interval / (interval + SmoothLag);
            Angle = angle;
            Time = sample.Time;
            _field = field;
            return IsLocked = true;
        }

        private bool IsJump(double step, double miss, double growth)
        {
            double surprise = miss + (Angles.DegreesPerRadian * growth / _field);
            bool unusual = surprise > LeastJump + (3 * _recentSurprise);
            _recentSurprise = Math.Max(surprise, Forgetting * _recentSurprise);
            WasForeseen = miss < ForeseenAngle && growth < ForeseenField * _field;
            return !WasForeseen && (unusual || miss > AngleTolerance + (StepTolerance * step) || growth > FieldTolerance * _field);
        }

        private void FindSpeed(Sample sample)
        {
            bool paired = _hasFirst && sample.Time > _first.Time && sample.Time - _first.Time <= LongestGap;
            Unlock();
            double speed = 0;
            for (int round = 0; paired && round < SolverRounds; round++)
            {
                speed = Refine(Corrector, _first, sample, speed);
            }

            Corrector.AngleOf(_first.X, _first.Y, speed * _first.Skew);
            double firstField = Corrector.Field;
            Angle = Corrector.AngleOf(sample.X, sample.Y, speed * sample.Skew);
            Time = sample.Time;
            _field = Corrector.Field;
            _hasSpeed = paired && firstField > _field * (1 - FieldTolerance) && firstField < _field * (1 + FieldTolerance);
            Speed = SmoothSpeed = _hasSpeed ? speed : 0;
            _hasFirst = !_hasSpeed;
            _recentSurprise = AngleTolerance;
            _first.CopyFrom(sample);
        }
    }
}
