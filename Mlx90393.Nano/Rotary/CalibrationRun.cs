namespace Mlx90393.Nano.Rotary
{
    /// <summary>One calibration, from <see cref="RotaryEncoder.Calibrate"/> until it has seen a whole turn or gives up.</summary>
    public sealed class CalibrationRun
    {
        internal Calibration Result;

        private const double Patience = 10_000_000;

        private EllipseFit _fit = new();
        private Sample _before = new();
        private Sample _last = new();
        private int _successive;
        private bool _hasAngle;
        private double _angle;
        private double _travel;
        private double _least;
        private double _most;
        private double _deadline;
        private double _residual;
        private CalibrationState _state;

        internal CalibrationRun(double now) => _deadline = now + Patience;

        /// <summary>How it is going, or how it ended.</summary>
        public CalibrationState State => _state;

        /// <summary>How much of a turn it has seen: 0 to 100, in steps of 10.</summary>
        public int Percent => _most - _least >= 360 ? 100 : 10 * (int)((_most - _least) / 36);

        /// <summary>After the fit: the RMS of the ripple that is left in the norm, as an angle in degrees. Over 0.5 is a bad fit.</summary>
        public double Residual => _residual;

        /// <summary>Ends the run, if it is running, and keeps the old calibration.</summary>
        public void Cancel() => End(CalibrationState.Cancelled);

        /// <summary>Notes a sample or a fault, and returns whether the state or the progress changed.</summary>
        internal bool Observe(RotaryStatus status, Sample sample, Tracker tracker)
        {
            int percent = Percent;
            _successive = tracker.IsLocked ? _successive + 1 : 0;
            if (status is RotaryStatus.NoMagnet or RotaryStatus.Fault)
            {
                End(status == RotaryStatus.Fault ? CalibrationState.Fault : CalibrationState.NoMagnet);
            }
            else if (tracker.IsLocked && Collect(sample, tracker) && Percent == 100 && _fit.IsCovered)
            {
                Result = _fit.Solve();
                _residual = _fit.Residual;
                End(Result == null ? CalibrationState.BadFit : CalibrationState.Done);
            }
            else if (sample.Time > _deadline)
            {
                End(!tracker.IsLocked ? CalibrationState.BadFit : Percent == 100 ? CalibrationState.TooFast : CalibrationState.TooLittleArc);
            }

            return _state != CalibrationState.Running || Percent != percent;
        }

        /// <summary>Returns whether this sample brought a new sector, or completed the turn.</summary>
        private bool Collect(Sample sample, Tracker tracker)
        {
            bool added = _successive > 2 && _fit.Add(_before, _last, sample, _angle, tracker.Speed);
            if (added)
            {
                _deadline = sample.Time + Patience;
            }

            bool wasShort = Percent < 100;
            _travel += _hasAngle ? Angles.Shortest(tracker.Angle - _angle) : 0;
            _least = _travel < _least ? _travel : _least;
            _most = _travel > _most ? _travel : _most;
            _angle = tracker.Angle;
            _hasAngle = true;

            Sample oldest = _before;
            _before = _last;
            _last = oldest;
            _last.CopyFrom(sample);
            return added || wasShort;
        }

        private void End(CalibrationState state)
        {
            if (_state == CalibrationState.Running)
            {
                _state = state;
                _fit = null;
            }
        }
    }
}
