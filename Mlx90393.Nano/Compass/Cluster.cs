namespace Mlx90393.Nano.Compass
{
    /// <summary>The mean of readings that lie close together, in microtesla.</summary>
    internal sealed class Cluster
    {
        internal float X;
        internal float Y;
        internal float Z;

        /// <summary>The mean square of the readings' distances from their mean.</summary>
        internal float Variance;

        internal int Count = 1;

        // Beyond this many readings the mean is as good as it gets, and single precision would start to round the next away.
        private const int MostReadings = 1000;

        internal float SquareDistance(Cluster other)
        {
            float dx = other.X - X;
            float dy = other.Y - Y;
            float dz = other.Z - Z;
            return (dx * dx) + (dy * dy) + (dz * dz);
        }

        internal void Absorb(Cluster other)
        {
            int count = Count + other.Count;
            float share = (float)other.Count / count;
            Variance = ((1 - share) * (Variance + (share * SquareDistance(other)))) + (share * other.Variance);
            X += share * (other.X - X);
            Y += share * (other.Y - Y);
            Z += share * (other.Z - Z);
            Count = count < MostReadings ? count : MostReadings;
        }
    }
}
