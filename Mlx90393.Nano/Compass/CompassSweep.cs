using System;

namespace Mlx90393.Nano.Compass
{
    /// <summary>
    /// Finds a <see cref="CompassCalibration"/> from readings taken while the board is turned by hand in all directions.
    /// The turning may be uneven and take any time: the memory used is constant.
    /// </summary>
    public sealed class CompassSweep
    {
        private const int FewestClusters = 20;
        private const float LeastCoverage = 0.75f;

        // Shares of the field's strength.
        private const float WorstUncertainty = 0.02f;
        private const float WorstDeviation = 0.05f;

        // Microtesla: a deviation that is allowed however weak the field.
        private const float WorstNoise = 4.5f;

        private const string TooFlat = "The sweep stayed in one plane, or missed too many directions. Turn the board about all three axes, away from magnets.";

        private readonly ClusterSet _clusters = new();

        /// <summary>Adds a reading. All three are in microtesla.</summary>
        /// <param name="x">The field along X.</param>
        /// <param name="y">The field along Y.</param>
        /// <param name="z">The field along Z.</param>
        public void Add(double x, double y, double z)
        {
            // The sum is NaN if any of them is. Not through Require: on nanoCLR, passing a string literal makes garbage.
            double squares = (x * x) + (y * y) + (z * z);
            if (double.IsNaN(squares) || squares > 1e12)
            {
                throw new ArgumentException("A reading must be three numbers of microtesla, under 1 T in all.");
            }

            _clusters.Add((float)x, (float)y, (float)z);
        }

        /// <summary>Fits the readings so far. If it refuses them, add more and call it again.</summary>
        /// <returns>The calibration.</returns>
        /// <exception cref="InvalidOperationException">The sweep does not determine a calibration. The message says what to do.</exception>
        public CompassCalibration Solve()
        {
            Cluster[] clusters = _clusters.ToArray();
            Require.State(clusters.Length >= FewestClusters, TooFlat);
            EllipsoidFit fit = new(clusters);
            float coverage = fit.Run() ? fit.GetCoverage() : 0;
            Require.State(coverage >= LeastCoverage, TooFlat);
            Require.State(
                fit.Deviation <= WorstNoise || fit.Deviation <= WorstDeviation * fit.Radius,
                "The field changed during the sweep, or is too noisy. Start again, away from magnets, steel and currents.");
            Require.State(fit.Uncertainty <= WorstUncertainty * fit.Radius, TooFlat);
            return fit.ToCalibration(coverage);
        }
    }
}
