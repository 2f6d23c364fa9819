namespace Mlx90393.Nano.Rotary
{
    /// <summary>Calibrates from one turn with no reference: it finds the ellipse, and corrects its centre for the mounting.</summary>
    internal sealed class TurnCalibrator : Calibrator
    {
        // In degrees. Mountings within a millimetre or so stay well below it.
        private const double WorstResidual = 0.5;

        private readonly EllipseFinder _finder;
        private bool _isFitted;

        internal TurnCalibrator(double now, double weakestField)
            : base(weakestField) => _finder = new EllipseFinder(now, weakestField);

        internal override Channels Axes => _finder.Axes;

        internal override CalibrationState Add(Sample sample)
        {
            if (_isFitted)
            {
                return Correct(_finder.Fit);
            }

            CalibrationState state = _finder.Add(sample);
            Percent = _finder.Percent;
            _isFitted = state == CalibrationState.Done;
            return _isFitted ? Judge(_finder.Fit, WorstResidual) : state;
        }

        internal override CalibrationState Skip(double time) => _finder.IsOverdue(time) ? CalibrationState.BadFit : CalibrationState.Running;

        private CalibrationState Correct(LocusFit fit)
        {
            OffAxisCorrection correction = new(fit.Ellipse, fit.Swing, fit.Residual);
            Calibration calibration = correction.Apply();
            ExpectedError = correction.ExpectedError;
            return Conclude(calibration);
        }
    }
}
