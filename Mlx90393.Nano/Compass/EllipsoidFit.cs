using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Compass
{
    /// <summary>
    /// Fits an ellipsoid to clusters by reweighted least squares: first a sphere, which outliers cannot bend, then the whole shape.
    /// Each round gives less weight to the clusters that lie far from the last surface (Tukey's biweight). Lengths are in microtesla.
    /// </summary>
    internal sealed class EllipsoidFit
    {
        private const int MedianRounds = 4;
        private const int SphereRounds = 5;
        private const int ShapeRounds = 4;
        private const int FinalRounds = 2;

        // A cluster this many deviations away has no weight. The deviation is never taken as less than the chip's noise.
        private const float Cutoff = 4.7f;
        private const float LeastDeviation = 1.5f;

        // An unknown with this many times the variance of the clusters' mean is one that they leave free.
        private const float Undetermined = 1e5f;

        private const int Directions = 64;
        private const float CosineOf25Degrees = 0.906f;
        private const float GoldenAngle = 2.399963f;

        private readonly Cluster[] _clusters;
        private readonly bool[] _isInlier;
        private readonly Ellipsoid _shape;
        private bool _trustsSingles = true;
        private float _residual;

        internal EllipsoidFit(Cluster[] clusters)
        {
            _clusters = clusters;
            _isInlier = new bool[clusters.Length];
            _shape = GuessSphere(clusters);
            Deviation = _shape.Radius / 2;
        }

        internal float Radius => _shape.Radius;

        /// <summary>How far a single reading typically lies from the surface.</summary>
        internal float Deviation { get; private set; }

        /// <summary>The standard error of the least certain unknown.</summary>
        internal float Uncertainty { get; private set; }

        /// <summary>False if the clusters do not pin down an ellipsoid.</summary>
        internal bool Run()
        {
            if (!Improve(Ellipsoid.SphereTerms, SphereRounds) || !Improve(Ellipsoid.AllTerms, ShapeRounds))
            {
                return false;
            }

            // Where many single readings are outliers, the others may be too, and lie on the surface only because they bent it.
            int surplus = 0;
            for (int i = 0; i < _clusters.Length; i++)
            {
                surplus += _clusters[i].Count > 1 ? 0 : _isInlier[i] ? 1 : -2;
            }

            _trustsSingles = surplus >= 0;
            return Improve(Ellipsoid.AllTerms, FinalRounds);
        }

        /// <summary>The share of directions, evenly spread on a spiral, that have an inlier within 25°.</summary>
        internal float GetCoverage()
        {
            float[] probes = new float[3 * Directions];
            for (int i = 0; i < Directions; i++)
            {
                float z = (((2 * i) + 1f) / Directions) - 1;
                float ring = (float)Math.Sqrt(1 - (z * z));
                probes[3 * i] = ring * (float)Math.Cos(i * GoldenAngle);
                probes[(3 * i) + 1] = ring * (float)Math.Sin(i * GoldenAngle);
                probes[(3 * i) + 2] = z;
            }

            bool[] covered = new bool[Directions];
            int count = 0;
            float[] d = _shape.Direction;
            for (int c = 0; c < _clusters.Length; c++)
            {
                _shape.Measure(_clusters[c]);
                for (int i = 0; i < Directions && _isInlier[c]; i++)
                {
                    if (!covered[i] && (d[0] * probes[3 * i]) + (d[1] * probes[(3 * i) + 1]) + (d[2] * probes[(3 * i) + 2]) > CosineOf25Degrees)
                    {
                        covered[i] = true;
                        count++;
                    }
                }
            }

            return (float)count / Directions;
        }

        internal CompassCalibration ToCalibration(float coverage) => _shape.ToCalibration(coverage, _residual);

        // More readings weigh more, but not in proportion: a pause would outweigh the rest of the sweep.
        private static float WeightOf(Cluster cluster) => (float)Math.Sqrt(Math.Min(cluster.Count, 64));

        /// <summary>Near the geometric median (Weiszfeld's method), with the harmonic mean of the distances. Far outliers move neither.</summary>
        private static Ellipsoid GuessSphere(Cluster[] clusters)
        {
            Cluster centre = clusters[0];
            foreach (Cluster cluster in clusters)
            {
                centre = cluster.Count > centre.Count ? cluster : centre;
            }

            float radius = 50;
            for (int round = 0; round < MedianRounds; round++)
            {
                float x = 0, y = 0, z = 0, weights = 0, pulls = 0;
                foreach (Cluster cluster in clusters)
                {
                    // Nothing pulls harder than from half the radius, or the centre would stay on the cluster that it starts from.
                    float pull = WeightOf(cluster) / (float)Math.Max(Math.Sqrt(cluster.SquareDistance(centre)), radius / 2);
                    x += pull * cluster.X;
                    y += pull * cluster.Y;
                    z += pull * cluster.Z;
                    pulls += pull;
                    weights += WeightOf(cluster);
                }

                centre = new Cluster { X = x / pulls, Y = y / pulls, Z = z / pulls };
                radius = weights / pulls;
            }

            return new Ellipsoid(centre.X, centre.Y, centre.Z, radius);
        }

        private static double GetLargestVariance(LeastSquares equations)
        {
            double largest = 0;
            for (int i = 0; i < equations.Solution.Length; i++)
            {
                double[] unknown = new double[equations.Solution.Length];
                unknown[i] = 1;
                double variance = equations.GetVariance(unknown);
                largest = variance > largest ? variance : largest;
            }

            return largest;
        }

        private bool Improve(int terms, int rounds)
        {
            while (rounds > 0 && TakeStep(terms))
            {
                rounds--;
            }

            return rounds == 0;
        }

        private bool TakeStep(int terms)
        {
            LeastSquares equations = new(terms);
            float deviations = 0, squares = 0, weights = 0, inlierWeights = 0;
            int inliers = 0;
            for (int i = 0; i < _clusters.Length; i++)
            {
                float weight = WeightOf(_clusters[i]);
                float distance = _shape.Measure(_clusters[i]);

                // Scaled to what a single reading would show. Capping it keeps outliers from inflating the next round's deviation.
                float deviation = (float)Math.Sqrt(weight * distance * distance);
                deviations += weight * (deviation < 2 * Deviation ? deviation : 2 * Deviation);
                weights += weight;

                float ratio = deviation / (Cutoff * Deviation);
                _isInlier[i] = ratio < 1 && (_trustsSingles || _clusters[i].Count > 1);
                if (_isInlier[i])
                {
                    float taper = 1 - (ratio * ratio);
                    for (int term = 0; term < terms; term++)
                    {
                        equations.Equation[term] = _shape.Slopes[term];
                    }

                    equations.Equation[terms] = distance;
                    equations.Add(weight * taper * taper);
                    squares += deviation * deviation;
                    inlierWeights += weight;
                    inliers++;
                }
            }

            equations.Solve();
            double variance = GetLargestVariance(equations);
            if (inliers <= terms || variance > Undetermined / inlierWeights)
            {
                return false;
            }

            // For a normal distribution, the deviation is 1.3 times the capped mean.
            Deviation = (float)Math.Max(1.3f * deviations / weights, LeastDeviation);
            _residual = (float)Math.Sqrt(squares / inlierWeights);
            Uncertainty = Deviation * (float)Math.Sqrt(variance);
            _shape.Move(equations.Solution);
            return _shape.IsPlausible;
        }
    }
}
