using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Calibrates against known positions: the ellipse first, then two checks for a mistake, and then the harmonics that the ellipse leaves.</summary>
    internal sealed class PointsCalibrator : Calibrator
    {
        internal readonly KnownPoints Points = new();
        internal readonly RestingField Rest = new();

        // In degrees. A larger miss means that a point is wrong.
        private const double WorstMiss = 2;

        // The offset of a magnet that is a little off the axis, over how far the chip is.
        private const double OffsetPerSwing = 0.15;

        private SinusoidFit _sinusoids;
        private PointCheck _check;
        private HarmonicsFit _harmonics;

        internal PointsCalibrator(double weakestField)
            : base(weakestField)
        {
        }

        internal bool IsFitting => _sinusoids != null;

        /// <summary>After a bad fit: the point to blame, or null.</summary>
        internal KnownPoint Suspect { get; private set; }

        internal void StartFit()
        {
            Points.RequireEnough();
            _sinusoids = new SinusoidFit(Points);
        }

        internal override CalibrationState Add(Sample sample)
        {
            Rest.Add(sample.X, sample.Y, sample.Z);
            return Fit();
        }

        internal override CalibrationState Skip(double time)
        {
            Rest.Clear();
            return Fit();
        }

        private CalibrationState Fit()
        {
            if (_harmonics != null)
            {
                return _harmonics.Step() ? Finish() : CalibrationState.Running;
            }

            if (_check != null)
            {
                return _check.Step() ? EndCheck() : CalibrationState.Running;
            }

            if (_sinusoids == null || !_sinusoids.Step())
            {
                return CalibrationState.Running;
            }

            Residual = _sinusoids.Residual;
            if (_sinusoids.Ellipse == null)
            {
                return CalibrationState.BadFit;
            }

            _check = new PlainAngleCheck(Points, _sinusoids);
            return CalibrationState.Running;
        }

        private CalibrationState EndCheck()
        {
            if (_check.HasFailed)
            {
                Suspect = _check.Suspect;
                return CalibrationState.BadFit;
            }

            if (_check is PlainAngleCheck)
            {
                _check = new EllipseCheck(Points, _sinusoids);
                return CalibrationState.Running;
            }

            _harmonics = new HarmonicsFit(Points, _sinusoids);
            return Judge(_sinusoids.Ellipse);
        }

        private CalibrationState Finish()
        {
            Ellipse ellipse = _sinusoids.Ellipse;
            ExpectedError = _harmonics.WorstMiss;
            Alignment = new Alignment(_sinusoids.Sign < 0 ? Direction.Clockwise : Direction.Counterclockwise, _harmonics.Zero, Points.Middle);
            return ExpectedError > WorstMiss + ellipse.NoiseAngle ? CalibrationState.BadFit : Conclude(ToCalibration(ellipse, _harmonics.Harmonics));
        }

        private Calibration ToCalibration(Ellipse ellipse, Harmonics harmonics)
        {
            // Round a turn, a mounting gives an offset of twice its first harmonic. An arc shows no harmonic, only that the chip is off the axis.
            Calibration calibration = ellipse.ToCalibration(harmonics);
            return _sinusoids.Surrounds
                ? calibration.WithStrengthIfMounting(ellipse.Radius, harmonics.Ripple, 2 * harmonics.SizeOf(1))
                : calibration.WithStrengthIfMounting(ellipse.Radius, null, OffsetPerSwing * _sinusoids.OffAxis);
        }
    }
}
