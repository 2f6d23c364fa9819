using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the calibration that makes the norm the same all round a turn. It keeps one sample for each 10°, so an uneven
    /// turn weighs evenly and memory is constant. Each comes with its two neighbours, which give the speed and so the skew.
    /// </summary>
    internal sealed class EllipseFit
    {
        /// <summary>The RMS of what the fit leaves unexplained, as an angle in degrees.</summary>
        internal double Residual;

        private const int Sectors = 36;
        private const int WidestHole = 4;
        private const int Terms = 4;
        private const int MostRounds = 40;
        private const double Converged = 1e-11;
        private const double WorstResidual = 0.5;

        private readonly Sample[] _before = new Sample[Sectors];
        private readonly Sample[] _samples = new Sample[Sectors];
        private readonly Sample[] _after = new Sample[Sectors];
        private readonly double[] _speeds = new double[Sectors];
        private readonly Corrector _corrector = new();

        /// <summary>Whether the samples leave no hole that is too wide to fit across.</summary>
        internal bool IsCovered
        {
            get
            {
                int hole = 0;
                for (int i = 0; i < Sectors + WidestHole && hole <= WidestHole; i++)
                {
                    hole = _samples[i % Sectors] == null ? hole + 1 : 0;
                }

                return hole <= WidestHole;
            }
        }

        /// <summary>Keeps the middle one of three successive samples, and returns true, if its sector is still empty.</summary>
        internal bool Add(Sample before, Sample sample, Sample after, double angle, double speed)
        {
            int sector = (int)(Angles.Normal(angle) * Sectors / 360) % Sectors;
            if (_samples[sector] != null)
            {
                return false;
            }

            _before[sector] = Copy(before);
            _samples[sector] = Copy(sample);
            _after[sector] = Copy(after);
            _speeds[sector] = speed;
            return true;
        }

        /// <summary>The calibration, or null if no plausible one fits.</summary>
        /// <remarks>
        /// A small flaw makes the norm ripple as one harmonic: the offsets as cos θ and sin θ, the gain ratio as cos 2θ,
        /// and the non-orthogonality as sin 2θ. Each round measures the four ripples that are left, and takes them out.
        /// </remarks>
        internal Calibration Solve()
        {
            Calibration fit = new(0, 0, 1, 0);
            double[] ripples = new double[Terms];
            double field = 0;
            for (int round = 0; round < MostRounds && fit.IsPlausible; round++)
            {
                _corrector.Use(fit);
                double previous = field;
                field = Measure(previous, ripples);
                if (previous == 0)
                {
                    continue;
                }

                double drift = (field / previous) - 1;
                double left = drift * drift;
                foreach (double ripple in ripples)
                {
                    left += ripple * ripple;
                }

                if (left < Converged)
                {
                    return Residual <= WorstResidual ? fit : null;
                }

                fit = new Calibration(
                    fit.OffsetX + (ripples[0] * field),
                    fit.OffsetY + (ripples[1] * field * fit.GainRatio),
                    fit.GainRatio * (1 - (2 * ripples[2])),
                    fit.NonOrthogonality + (2 * ripples[3] * Angles.DegreesPerRadian));
            }

            return null;
        }

        private static Sample Copy(Sample sample)
        {
            Sample copy = new();
            copy.CopyFrom(sample);
            return copy;
        }

        /// <summary>Returns the mean norm, and finds the ripples about <paramref name="field"/> unless that is still 0.</summary>
        private double Measure(double field, double[] ripples)
        {
            Array.Clear(ripples, 0, Terms);
            double sum = 0;
            double squares = 0;
            int count = 0;
            for (int i = 0; i < Sectors; i++)
            {
                Sample sample = _samples[i];
                if (sample != null)
                {
                    _speeds[i] = Tracker.Refine(_corrector, _before[i], _after[i], _speeds[i]);
                    double angle = _corrector.AngleOf(sample.X, sample.Y, _speeds[i] * sample.Skew) / Angles.DegreesPerRadian;
                    double error = field > 0 ? (_corrector.Field / field) - 1 : 0;
                    ripples[0] += error * Math.Cos(angle);
                    ripples[1] += error * Math.Sin(angle);
                    ripples[2] += error * Math.Cos(2 * angle);
                    ripples[3] += error * Math.Sin(2 * angle);
                    squares += error * error;
                    sum += _corrector.Field;
                    count++;
                }
            }

            // The exact amplitude is twice the mean. A shorter step also converges where the samples bunch on one side.
            for (int i = 0; i < Terms; i++)
            {
                ripples[i] *= 1.5 / count;
            }

            Residual = Math.Sqrt(squares / count) * Angles.DegreesPerRadian;
            return sum / count;
        }
    }
}
