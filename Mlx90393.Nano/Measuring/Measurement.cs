namespace Mlx90393.Nano
{
    /// <summary>
    /// One result. Reuse the object to read without garbage. Asking for a channel that it does not hold throws
    /// <see cref="System.InvalidOperationException"/>, and after a read that gave no result it holds none.
    /// </summary>
    public sealed class Measurement
    {
        /// <summary>The reply to RM: the status, then a word for each channel. It is decoded only on demand.</summary>
        internal byte[] Reply = new byte[1];

        internal Channels Held;
        internal Scale Scale;

        /// <summary>The channels that were measured.</summary>
        public Channels Channels => Held;

        /// <summary>The field along X, in microtesla.</summary>
        public double X => GetField(0);

        /// <summary>The field along Y, in microtesla.</summary>
        public double Y => GetField(1);

        /// <summary>The field along Z, in microtesla.</summary>
        public double Z => GetField(2);

        /// <summary>The chip's temperature, in °C.</summary>
        public double Temperature
        {
            get
            {
                int word = GetWord(Channels.Temperature);
                return Scale.ToCelsius(word);
            }
        }

        /// <summary>
        /// Whether an axis is at the end of its range, so that the true field may be larger.
        /// RES 0 and 1 wrap instead, which nothing can detect: use RES 2 or <see cref="AutoGain"/> near magnets.
        /// </summary>
        public bool IsClipped
        {
            get
            {
                bool clipped = false;
                for (int axis = 0; axis < 3; axis++)
                {
                    clipped |= Holds(axis) && Scale.IsClipped(axis, GetCounts(axis));
                }

                return clipped;
            }
        }

        internal bool Holds(int axis) => (Held & ToChannel(axis)) != 0;

        internal int GetCounts(int axis)
        {
            int word = GetWord(ToChannel(axis));
            return Scale.ToCounts(axis, word);
        }

        private static Channels ToChannel(int axis) => (Channels)((int)Channels.X << axis);

        private double GetField(int axis) => GetCounts(axis) * Scale.PerCount[axis];

        private int GetWord(Channels channel)
        {
            Require.State((Held & channel) != 0, "That channel was not measured.");

            // Counted from the end, because a temperature that was not asked for may come first.
            int index = Reply.Length - (2 * Timing.Count(Held & ~(channel - 1)));
            return (Reply[index] << 8) | Reply[index + 1];
        }
    }
}
