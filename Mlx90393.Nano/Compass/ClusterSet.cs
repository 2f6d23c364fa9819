using System;

namespace Mlx90393.Nano.Compass
{
    /// <summary>
    /// Sums up any number of readings in a fixed number of evenly spaced clusters. A direction in which the hand lingered
    /// then counts no more than one that it passed through, and an outlier stays by itself, where a fit can ignore it.
    /// </summary>
    internal sealed class ClusterSet
    {
        private const int Capacity = 96;
        private const int MostAfterThinning = 84;

        private readonly Cluster[] _clusters = new Cluster[Capacity];
        private int _count;

        // A reading joins a cluster that is nearer than the spacing. That starts at 6 µT, which is beyond the noise.
        private float _squareSpacing = 36;

        // Reused until a reading starts a new cluster.
        private Cluster _reading = new();

        internal void Add(float x, float y, float z)
        {
            _reading.X = x;
            _reading.Y = y;
            _reading.Z = z;
            if (Place(_reading))
            {
                _reading = new Cluster();
            }

            if (_count == Capacity)
            {
                DropLoneReadings();
                while (_count > MostAfterThinning)
                {
                    Widen();
                }
            }
        }

        internal Cluster[] ToArray()
        {
            Cluster[] copy = new Cluster[_count];
            Array.Copy(_clusters, copy, _count);
            return copy;
        }

        /// <summary>Merges a cluster into its nearest neighbour, or else keeps it and returns true.</summary>
        private bool Place(Cluster cluster)
        {
            Cluster nearest = FindNearest(cluster, _squareSpacing);
            if (nearest == null)
            {
                _clusters[_count++] = cluster;
                return true;
            }

            nearest.Absorb(cluster);
            return false;
        }

        private Cluster FindNearest(Cluster cluster, float squareLimit)
        {
            Cluster nearest = null;
            for (int i = 0; i < _count; i++)
            {
                // Most clusters are ruled out by X alone, which saves the call.
                Cluster other = _clusters[i];
                float dx = other.X - cluster.X;
                if (dx * dx < squareLimit && other != cluster)
                {
                    float square = other.SquareDistance(cluster);
                    if (square < squareLimit)
                    {
                        squareLimit = square;
                        nearest = other;
                    }
                }
            }

            return nearest;
        }

        // Otherwise the outliers of a long sweep would fill the table. Twice the spacing is lonely.
        private void DropLoneReadings()
        {
            for (int i = _count - 1; i >= 0; i--)
            {
                if (_clusters[i].Count == 1 && FindNearest(_clusters[i], 4 * _squareSpacing) == null)
                {
                    _clusters[i] = _clusters[--_count];
                }
            }
        }

        private void Widen()
        {
            _squareSpacing *= 1.3f;
            int count = _count;
            _count = 0;
            for (int i = 0; i < count; i++)
            {
                Place(_clusters[i]);
            }
        }
    }
}
