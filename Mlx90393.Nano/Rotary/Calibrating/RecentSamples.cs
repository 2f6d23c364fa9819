namespace Mlx90393.Nano.Rotary
{
    /// <summary>Copies of the last three samples. Each is an array, so that an axis can be picked by its number.</summary>
    internal sealed class RecentSamples
    {
        /// <summary>The index of a sample's time. X, Y and Z come before it.</summary>
        internal const int Time = 3;

        // These are fields because each sample reads them.
        internal double[] Oldest = new double[Time + 1];
        internal double[] Middle = new double[Time + 1];
        internal double[] Newest = new double[Time + 1];

        private int _missing = 3;

        /// <summary>The square of the distance from the middle sample's field to the newest's.</summary>
        internal double SquaredStep
        {
            get
            {
                double[] from = Middle;
                double[] to = Newest;
                double x = to[0] - from[0];
                double y = to[1] - from[1];
                double z = to[2] - from[2];
                return (x * x) + (y * y) + (z * z);
            }
        }

        /// <summary>Takes a sample, and returns whether it has three.</summary>
        internal bool Add(Sample sample)
        {
            double[] copy = Oldest;
            Oldest = Middle;
            Middle = Newest;
            Newest = copy;
            copy[0] = sample.X;
            copy[1] = sample.Y;
            copy[2] = sample.Z;
            copy[Time] = sample.Time;
            return _missing == 0 || --_missing == 0;
        }
    }
}
