using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Calibrates against known positions: the ellipse first, and then the harmonics that it leaves.</summary>
    internal sealed class PointsCalibrator : Calibrator
    {
        internal readonly KnownPoints Points = new();
        internal readonly RestingField Rest = new();

        // In degrees. A larger miss means that a point is wrong.
        private const double WorstMiss = 2;

        private SinusoidFit _sinusoids;
        private HarmonicsFit _harmonics;

        internal PointsCalibrator(double weakestField)
            : base(weakestField)
        {
        }

        internal bool IsFitting => _sinusoids != null;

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

            if (_sinusoids == null || !_sinusoids.Step())
            {
                return CalibrationState.Running;
            }

            Residual = _sinusoids.Residual;
            _harmonics = new HarmonicsFit(Points, _sinusoids);
            return Judge(_sinusoids.Ellipse);
        }

        private CalibrationState Finish()
        {
            Ellipse ellipse = _sinusoids.Ellipse;
            ExpectedError = _harmonics.WorstMiss;
            Alignment = new Alignment(_sinusoids.Sign < 0 ? Direction.Clockwise : Direction.Counterclockwise, _harmonics.Zero, Points.Middle);
            return ExpectedError > WorstMiss + ellipse.NoiseAngle ? CalibrationState.BadFit : Conclude(ellipse.ToCalibration(_harmonics.Harmonics));
        }
    }
}
