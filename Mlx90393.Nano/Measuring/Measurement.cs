namespace Mlx90393.Nano
{
    /// <summary>
    /// One result. Reuse the object to read without garbage. Asking for a channel that it does not hold, or that is clipped, throws
    /// <see cref="System.InvalidOperationException"/>, and after a read that gave no result it holds none.
    /// </summary>
    public sealed class Measurement
    {
        // The reply to RM: the status, then a word for each channel. It is decoded only on demand.
        private byte[] _reply = new byte[1];
        private Channels _channels;
        private Scale _scale;

        /// <summary>The channels that were measured.</summary>
        public Channels Channels => _channels;

        /// <summary>The field along X, in microtesla.</summary>
        public double X => GetField(0);

        /// <summary>The field along Y, in microtesla.</summary>
        public double Y => GetField(1);

        /// <summary>The field along Z, in microtesla.</summary>
        public double Z => GetField(2);

        /// <summary>The chip's temperature, in °C.</summary>
        public double Temperature => _scale.ToCelsius(GetWord(0));

        /// <summary>
        /// Whether an axis is at the end of its range, so that the true field may be larger. Asking for that axis throws.
        /// RES 0 and 1 wrap instead, which nothing can detect: use RES 2 or <see cref="AutoGain"/> near magnets.
        /// </summary>
        public bool IsClipped
        {
            get
            {
                bool clipped = false;
                for (int axis = 0; axis < 3; axis++)
                {
                    clipped |= Holds(axis) && _scale.IsClipped(axis, GetCounts(axis));
                }

                return clipped;
            }
        }

        internal Gain Gain => _scale.Gain;

        internal void Clear() => _channels = Channels.None;

        /// <summary>Drops the result, and gives the array to receive the next reply in. That counts once <see cref="Hold"/> is called.</summary>
        internal byte[] Empty(int replyLength)
        {
            _channels = Channels.None;
            return _reply.Length == replyLength ? _reply : _reply = new byte[replyLength];
        }

        internal void Hold(Channels channels, Scale scale)
        {
            _channels = channels;
            _scale = scale;
        }

        internal void CopyFrom(Measurement other)
        {
            other._reply.CopyTo(Empty(other._reply.Length), 0);
            Hold(other._channels, other._scale);
        }

        internal bool Holds(int axis) => ((int)_channels & ((int)Channels.X << axis)) != 0;

        internal int GetCounts(int axis) => _scale.ToCounts(axis, GetWord(axis + 1));

        private double GetField(int axis)
        {
            int counts = GetCounts(axis);
            return _scale.IsClipped(axis, counts)
                ? throw new System.InvalidOperationException("The field is beyond the range. Lower the gain, or use AutoGain.")
                : counts * _scale.PerCount[axis];
        }

        /// <summary>The word of the channel with this bit number.</summary>
        private int GetWord(int bit)
        {
            int thisAndLater = (int)_channels >> bit;
            if ((thisAndLater & 1) == 0)
            {
                throw new System.InvalidOperationException("That channel was not measured.");
            }

            // Counted from the end, because a temperature that was not asked for may come first.
            byte[] reply = _reply;
            int index = reply.Length - (2 * Timing.Count((Channels)thisAndLater));
            return (reply[index] << 8) | reply[index + 1];
        }
    }
}
