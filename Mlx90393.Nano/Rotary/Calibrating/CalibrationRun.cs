using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>One calibration, from its start by the <see cref="RotaryEncoder"/> until it is done or gives up.</summary>
    public sealed class CalibrationRun
    {
        // In microtesla: the most of a magnet's field that the Earth's and the chip's offsets can cancel.
        private const double Cancellation = 100;

        // In microtesla. A field that may be weaker than this needs the user's filter.
        private const int LeastForNoise = 2000;

        // A sample with only two axes has an older time than this.
        private readonly double _start;
        private readonly double _leastNormSquared;

        // Dropped when the run ends, because it holds several kilobytes.
        private Calibrator _calibrator;
        private int _percent;

        /// <param name="now">In microseconds.</param>
        /// <param name="limits">The encoder's.</param>
        /// <param name="method">What it takes for the truth.</param>
        /// <param name="microtesla">The present field, as far as that is known.</param>
        internal CalibrationRun(double now, FieldLimits limits, CalibrationMethod method, double microtesla = 0)
        {
            Require.InRange((int)method, 0, (int)CalibrationMethod.Points, nameof(method));
            double leastNorm = Math.Max(limits.NoMagnet - Cancellation, 0);
            _leastNormSquared = leastNorm * leastNorm;
            _start = now;
            Method = method;
            BearsNoise = limits.NoMagnet >= LeastForNoise || microtesla >= LeastForNoise;
            _calibrator = method switch
            {
                CalibrationMethod.Turn => new TurnCalibrator(now, limits.NoMagnet),
                CalibrationMethod.Spin => new SpinCalibrator(now, limits.NoMagnet),
                _ => new PointsCalibrator(limits.NoMagnet),
            };
        }

        /// <summary>What it takes for the truth.</summary>
        public CalibrationMethod Method { get; }

        /// <summary>How it is going, or how it ended.</summary>
        public CalibrationState State { get; private set; }

        /// <summary>How much of a turn it has seen, or how far a spin has got: 0 to 100, in steps of 10. It is 100 once done.</summary>
        public int Percent => _percent;

        /// <summary>After the fit: how far the field is off its ellipse, as an RMS angle in degrees. For one turn, over 0.5 is a bad fit.</summary>
        public double Residual { get; private set; }

        /// <summary>
        /// Once done, in degrees: an estimate of the largest error that is left in the angle. For known points it is the most
        /// that one of them reads off its degrees, because nothing is known about the angles between them.
        /// </summary>
        public double ExpectedError { get; private set; }

        /// <summary>
        /// After known points have ended in <see cref="CalibrationState.BadFit"/>: the degrees of the one that does not fit the others,
        /// or of the first after a skipped detent. It is NaN if no point stands out.
        /// </summary>
        public double SuspectPoint { get; private set; } = double.NaN;

        /// <summary>Whether it takes known points: from the start of such a run until <see cref="Finish"/>.</summary>
        public bool TakesPoints => _calibrator is PointsCalibrator { IsFitting: false };

        /// <summary>Whether it takes known points, and the shaft has been at rest for the last 8 samples.</summary>
        public bool IsReadyForPoint => TakesPoints && Points.Rest.IsSettled;

        /// <summary>Whether it wants the shortest filter. That has three times the default's noise, but the shaft turns a fifth as far between two axes.</summary>
        internal bool BearsNoise { get; }

        /// <summary>Once done: the calibration.</summary>
        internal Calibration Result { get; private set; }

        /// <summary>Once done from known points: what else they decide. Otherwise null.</summary>
        internal Alignment Alignment { get; private set; }

        private PointsCalibrator Points
        {
            get
            {
                Require.State(TakesPoints, "No calibration is taking points.");
                return (PointsCalibrator)_calibrator;
            }
        }

        /// <summary>Notes that the shaft now rests at a known position. Giving a position again replaces the earlier point.</summary>
        /// <param name="degrees">What this position is to read, from −3,600 to 3,600.</param>
        /// <returns>The number of points so far.</returns>
        /// <exception cref="InvalidOperationException">It is not <see cref="IsReadyForPoint"/>, or has 16 points. The run goes on.</exception>
        public int AddPoint(double degrees)
        {
            Require.InRange(degrees, -3600, 3600, nameof(degrees));
            PointsCalibrator calibrator = Points;
            Require.State(calibrator.Rest.IsSettled, "The shaft is not at rest, or the field is out of range.");
            calibrator.Points.Add(new KnownPoint(degrees, calibrator.Rest.Mean));
            return calibrator.Points.Count;
        }

        /// <summary>Starts to fit the known points. Keep updating: the run ends by itself within about two seconds.</summary>
        /// <exception cref="InvalidOperationException">It takes no points, or has fewer than 3, or they span less than 30°. The run goes on.</exception>
        public void Finish() => Points.StartFit();

        /// <summary>Ends the run, if it is running, and keeps the old calibration.</summary>
        public void Cancel()
        {
            if (_calibrator != null)
            {
                Advance(CalibrationState.Cancelled);
            }
        }

        /// <summary>Takes a raw sample of all three axes, and returns whether the state or the progress changed.</summary>
        internal bool Take(Sample sample) => _calibrator != null && Advance(Feed(sample));

        private CalibrationState Feed(Sample sample)
        {
            // It ends one sample after the last of its work, because the encoder then has to set the chip up again.
            if (_calibrator.Result != null)
            {
                return CalibrationState.Done;
            }

            if (sample.Quality == SampleQuality.Fault)
            {
                return CalibrationState.Fault;
            }

            if (sample.Time <= _start)
            {
                return CalibrationState.Running;
            }

            if (sample.Quality == SampleQuality.Clipped)
            {
                return _calibrator.Skip(sample.Time);
            }

            bool isMissing = (sample.X * sample.X) + (sample.Y * sample.Y) + (sample.Z * sample.Z) < _leastNormSquared;
            return isMissing ? CalibrationState.NoMagnet : _calibrator.Add(sample);
        }

        private bool Advance(CalibrationState state)
        {
            Calibrator calibrator = _calibrator;
            if (state == CalibrationState.Running)
            {
                // One step at a time, so that a user hears of each.
                bool steps = _percent < 90 && calibrator.Percent >= _percent + 10;
                _percent += steps ? 10 : 0;
                return steps;
            }

            State = state;
            Residual = calibrator.Residual;
            _calibrator = null;
            if (calibrator is PointsCalibrator { Suspect: not null } points)
            {
                SuspectPoint = points.Suspect.Degrees;
            }

            if (state == CalibrationState.Done)
            {
                _percent = 100;
                ExpectedError = calibrator.ExpectedError;
                Result = calibrator.Result;
                Alignment = calibrator.Alignment;
            }

            return true;
        }
    }
}
