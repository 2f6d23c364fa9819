using System;

namespace Mlx90393.Nano
{
    /// <summary>
    /// One result. Reuse the object to read without garbage. Asking for a channel that it does not hold, or that is clipped, throws
    /// <see cref="InvalidOperationException"/>, and after a read that gave no result it holds none.
    /// </summary>
    public sealed class Measurement
    {
        private readonly int[] _counts = new int[3];

        // The reply to RM: the status, then a word for each channel.
        private byte[] _reply = new byte[1];
        private Channels _channels;
        private Channels _clipped;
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
        public double Temperature => (_channels & Channels.Temperature) != 0 ? _scale.ToCelsius((_reply[1] << 8) | _reply[2]) : throw NotMeasured();

        /// <summary>
        /// Whether an axis is at the end of its range, so that the true field may be larger. Asking for that axis throws.
        /// RES 0 and 1 wrap instead, which nothing can detect: use RES 2 or <see cref="AutoGain"/> near magnets.
        /// </summary>
        public bool IsClipped => (_clipped & _channels) != 0;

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
            _clipped = scale.Decode(_reply, channels, _counts);
        }

        internal void CopyFrom(Measurement other)
        {
            other._reply.CopyTo(Empty(other._reply.Length), 0);
            Hold(other._channels, other._scale);
        }

        /// <summary>An axis in counts, or 0 if it was not measured.</summary>
        internal int GetCounts(int axis) => ((int)_channels & ((int)Channels.X << axis)) != 0 ? _counts[axis] : 0;

        private static InvalidOperationException NotMeasured() => new("That channel was not measured.");

        private double GetField(int axis)
        {
            int bit = (int)Channels.X << axis;
            if (((int)_channels & bit) == 0)
            {
                throw NotMeasured();
            }

            return ((int)_clipped & bit) == 0
                ? _counts[axis] * _scale.PerCount[axis]
                : throw new InvalidOperationException("The field is beyond the range. Lower the gain, or use AutoGain.");
        }
    }
}
