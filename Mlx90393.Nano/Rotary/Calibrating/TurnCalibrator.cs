namespace Mlx90393.Nano.Rotary
{
    /// <summary>Calibrates from one turn with no reference: it finds the ellipse, and corrects its centre for the mounting.</summary>
    internal sealed class TurnCalibrator : Calibrator
    {
        // In degrees. Mountings within a millimetre or so stay well below it.
        private const double WorstResidual = 0.5;

        // In degrees. Beyond this, the motion leaves the fit in too much doubt to be of use.
        private const double WorstMotionError = 1;

        private readonly EllipseFinder _finder;
        private bool _isFitted;

        internal TurnCalibrator(double now, double weakestField)
            : base(weakestField) => _finder = new EllipseFinder(now, weakestField, refines: true);

        internal override CalibrationState Add(Sample sample)
        {
            if (_isFitted)
            {
                return Correct(_finder.Fit);
            }

            CalibrationState state = _finder.Add(sample);
            Percent = _finder.Percent;
            _isFitted = state == CalibrationState.Done;
            return _isFitted ? JudgeTurn(_finder.Fit) : state;
        }

        internal override CalibrationState Skip(double time) => _finder.Skip(time);

        // Rough motion also puts the points off their ellipse, and is then the cause to name.
        private CalibrationState JudgeTurn(LocusFit fit)
        {
            CalibrationState state = Judge(fit, WorstResidual);
            return fit.Ellipse != null && fit.MotionError > WorstMotionError + fit.Ellipse.NoiseAngle ? CalibrationState.TooFast : state;
        }

        private CalibrationState Correct(LocusFit fit)
        {
            OffAxisCorrection correction = new(fit.Ellipse, fit.Swing, fit.Residual);
            Calibration calibration = correction.Apply();
            ExpectedError = correction.ExpectedError + fit.MotionError;
            return Conclude(calibration);
        }
    }
}
