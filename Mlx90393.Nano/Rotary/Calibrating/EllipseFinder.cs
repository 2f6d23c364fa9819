using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Watches the field until it has gone all round, at any pace, and then fits its ellipse.</summary>
    internal sealed class EllipseFinder
    {
        /// <summary>The fit, from when the field has gone all round. A field, because each sample reads it.</summary>
        internal LocusFit Fit;

        // In microseconds: how long it waits for the field to get anywhere new. Near the noise, a slow turn takes longer to show.
        private const double Patience = 10_000_000;
        private const double PatienceNearNoise = 60_000_000;

        // In microtesla: a few times the noise at the default filter.
        private const double LeastSpacing = 6;

        // Solving again for each new point would take a board all its spare time. So the survey waits for a few, or for so many microseconds.
        private const int PointsPerSurvey = 3;
        private const double SurveyPause = 250_000;

        // The field of a meter, under so many microtesla, may make two loops a turn, and either can pass for an ellipse.
        // So it must stay on the ellipse for so many microseconds more: within this part of the radius, in all but a few samples.
        private const double MeterField = 1000;
        private const double Confirmation = 1_500_000;
        private const double WorstMiss = 0.25;
        private const int MostMisses = 3;

        private readonly bool _refines;
        private readonly double _spacing;
        private Locus _locus;
        private TurnSurvey _survey;
        private bool _isSecondTry;
        private bool _searchedInVain;
        private bool _isFitted;
        private int _misses;
        private double _lastSurvey;
        private int _keptForSurvey;
        private double _lastClip = long.MinValue;

        /// <param name="now">In microseconds.</param>
        /// <param name="weakestField">In microtesla: the smallest ellipse to expect.</param>
        /// <param name="refines">Whether the ellipse must be as exact as the points allow, which can take three times as long to fit.</param>
        internal EllipseFinder(double now, double weakestField, bool refines)
        {
            _refines = refines;
            _spacing = Math.Max(LeastSpacing, weakestField / 10);
            Start(now);
        }

        /// <summary>The part of a turn that it has seen.</summary>
        internal int Percent => _survey.Percent;

        /// <summary>Takes a sample. Returns Running, Done when <see cref="Fit"/> is complete, or why it gives up.</summary>
        internal CalibrationState Add(Sample sample)
        {
            if (Fit != null)
            {
                StepFit();
                return _survey.Ellipse.Radius < MeterField ? Confirm(sample) : _isFitted ? CalibrationState.Done : CalibrationState.Running;
            }

            // There is time either to search the locus or for a step of the survey. The search comes first while it finds new ground.
            bool isSurveyDue = (sample.Time >= _lastSurvey + SurveyPause || _locus.Kept >= _keptForSurvey) && _survey.IsBusy;
            if (_locus.Note(sample) && !(_searchedInVain && isSurveyDue))
            {
                _searchedInVain = !_locus.Keep(sample.Skew);
            }
            else if (isSurveyDue)
            {
                _searchedInVain = false;
                if (_survey.Step())
                {
                    _lastSurvey = sample.Time;
                    _keptForSurvey = _locus.Kept + PointsPerSurvey;
                    Fit = _survey.Ellipse == null ? null : new LocusFit(_locus, _survey.Ellipse, _refines);
                }
            }

            return Check(sample.Time);
        }

        /// <summary>Notes a clipped sample. Returns Running, or why it gives up.</summary>
        internal CalibrationState Skip(double time)
        {
            _lastClip = time;
            return Check(time);
        }

        private void Start(double now)
        {
            _locus = new Locus(now, _spacing);
            _survey = new TurnSurvey(_locus);
            Fit = null;
            _isFitted = false;
            _misses = 0;
            _keptForSurvey = 0;
        }

        private void StepFit()
        {
            if (!_isFitted)
            {
                _isFitted = Fit.Step();
            }
        }

        private CalibrationState Confirm(Sample sample)
        {
            Ellipse ellipse = _isFitted && Fit.Ellipse != null ? Fit.AsSampled : _survey.Ellipse;
            double[] field = { sample.X, sample.Y, sample.Z };
            double radius = ellipse.ToCircle(field[ellipse.Plane.First], field[ellipse.Plane.Second]).Length;
            if (Math.Abs(radius - 1) > WorstMiss + (ellipse.NoiseAngle / Angles.DegreesPerRadian))
            {
                _misses++;
            }

            // Near the noise, three quarters of a sound ellipse can pass for a smaller one.
            if (_misses > MostMisses && !_isSecondTry)
            {
                _isSecondTry = true;
                Start(sample.Time);
            }

            return _misses > MostMisses ? CalibrationState.BadFit
                : _isFitted && sample.Time > _lastSurvey + Confirmation ? CalibrationState.Done
                : CalibrationState.Running;
        }

        private CalibrationState Check(double time) =>
            time <= _locus.LastProgress + (_locus.Spacing < 2 * LeastSpacing ? PatienceNearNoise : Patience) ? CalibrationState.Running
            : _locus.Count == Locus.Capacity || _lastClip > time - (Patience / 2) ? CalibrationState.BadFit
            : _locus.IsRacing ? CalibrationState.TooFast
            : CalibrationState.TooLittleArc;
    }
}
