using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Calibrates against known positions: the ellipse first, and then the harmonics that it leaves.</summary>
    internal sealed class PointsCalibrator : Calibrator
    {
        internal readonly KnownPoints Points = new();

        // A point is the mean of this many samples.
        private const int Averaged = 8;

        // The shaft is at rest while they stay within this many microtesla of their mean, plus this part of the field (0.06°).
        private const double RestingNoise = 15;
        private const double RestingPart = 0.001;

        // In degrees. A larger miss means that a point is wrong.
        private const double WorstMiss = 2;

        private readonly RecentSamples _recent = new(Averaged);
        private SinusoidFit _sinusoids;
        private HarmonicsFit _harmonics;

        internal PointsCalibrator(double weakestField)
            : base(weakestField)
        {
        }

        internal bool IsFitting => _sinusoids != null;

        /// <summary>The mean of the last few samples, or null if the shaft is not at rest.</summary>
        internal double[] RestingField()
        {
            double[] mean = new double[3];
            for (int i = 0; i < Averaged; i++)
            {
                double[] sample = _recent.Ago(i);
                mean[0] += sample[0] / Averaged;
                mean[1] += sample[1] / Averaged;
                mean[2] += sample[2] / Averaged;
            }

            double allowed = RestingNoise + (RestingPart * Math.Sqrt(RecentSamples.SquaredDistance(mean, new double[3])));
            bool rests = _recent.IsFull;
            for (int i = 0; rests && i < Averaged; i++)
            {
                rests = RecentSamples.SquaredDistance(mean, _recent.Ago(i)) <= allowed * allowed;
            }

            return rests ? mean : null;
        }

        internal void StartFit()
        {
            Points.RequireEnough();
            _sinusoids = new SinusoidFit(Points);
        }

        internal override CalibrationState Add(Sample sample)
        {
            _recent.Add(sample);
            return Fit();
        }

        internal override CalibrationState Skip(double time)
        {
            _recent.Clear();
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
