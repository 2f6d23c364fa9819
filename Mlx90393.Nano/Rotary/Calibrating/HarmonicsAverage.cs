using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>The weighted mean of several measurements of the harmonics. How far they differ says how far it can be trusted.</summary>
    internal sealed class HarmonicsAverage
    {
        // In degrees. A smaller residual is mostly chance, and must not let one measurement outweigh the rest.
        private const double LeastResidual = 0.05;

        // The peak of the error that is left, over the standard error of the amplitudes together.
        private const double PeakPerStandardError = 2.5;

        private readonly double[] _mean = new double[Harmonics.Terms];
        private double _weight;
        private double _scatter;

        internal int Count { get; private set; }

        internal Harmonics Mean => new(_mean);

        /// <summary>In degrees. It needs two measurements.</summary>
        internal double ExpectedError => PeakPerStandardError * Math.Sqrt(_scatter / (_weight * (Count - 1)));

        /// <summary>Adds a measurement, which counts for less the larger its residual is.</summary>
        internal void Add(double[] amplitudes, double residual)
        {
            double weight = 1 / ((residual * residual) + (LeastResidual * LeastResidual));
            _weight += weight;
            Count++;
            double share = weight / _weight;
            for (int i = 0; i < Harmonics.Terms; i++)
            {
                double difference = amplitudes[i] - _mean[i];
                _mean[i] += share * difference;
                _scatter += weight * (1 - share) * difference * difference;
            }
        }
    }
}
