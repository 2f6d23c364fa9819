using System;

namespace Mlx90393.Nano
{
    /// <summary>
    /// One result. Reuse the object to read without garbage. Asking for a channel that it does not hold, or that is clipped, throws
    /// <see cref="InvalidOperationException"/>, and after a read that gave no result it holds none.
    /// </summary>
    public sealed class Measurement
    {
        private readonly Sample _sample = new();

        // The reply to RM: the status, then a word for each channel.
        private byte[] _reply = new byte[1];
        private Channels _channels;
        private Channels _clipped;
        private Scale _scale;
        private bool _isCompensated;

        /// <summary>The channels that were measured.</summary>
        public Channels Channels => _channels;

        /// <summary>The field along X, in microtesla.</summary>
        public double X => Checked(Channels.X, _sample.X);

        /// <summary>The field along Y, in microtesla.</summary>
        public double Y => Checked(Channels.Y, _sample.Y);

        /// <summary>The field along Z, in microtesla.</summary>
        public double Z => Checked(Channels.Z, _sample.Z);

        /// <summary>The chip's temperature, in °C.</summary>
        public double Temperature => (_channels & Channels.Temperature) != 0 ? _scale.ToCelsius(_reply) : throw NotMeasured();

        /// <summary>
        /// Whether an axis is at the end of its range, so that the true field may be larger. Asking for that axis throws.
        /// RES 0 and 1 wrap instead, which nothing can detect: use RES 2 or <see cref="AutoGain"/> near magnets.
        /// </summary>
        public bool IsClipped => (_clipped & _channels) != 0;

        internal Gain Gain => _scale.Gain;

        /// <summary>The square of the measured axes' norm, in counts.</summary>
        internal double CountsSquared => _sample.CountsSquared;

        internal void Clear() => _channels = Channels.None;

        /// <summary>Drops the result, and gives the array to receive the next reply in. That counts once <see cref="Hold"/> is called.</summary>
        internal byte[] Empty(int replyLength)
        {
            _channels = Channels.None;
            return _reply.Length == replyLength ? _reply : _reply = new byte[replyLength];
        }

        internal void Hold(Channels channels, Scale scale, bool compensates)
        {
            Sample sample = _sample;
            _channels = channels;
            _scale = scale;
            _isCompensated = compensates;
            sample.Axes = channels & Channels.XYZ;
            sample.Compensation = compensates ? scale.CompensationAt(Temperature) : 1;
            scale.Decode(_reply, sample);
            _clipped = sample.Quality == SampleQuality.Good ? Channels.None : scale.FindClipped(sample);
        }

        internal void CopyFrom(Measurement other)
        {
            other._reply.CopyTo(Empty(other._reply.Length), 0);
            Hold(other._channels, other._scale, other._isCompensated);
        }

        private static InvalidOperationException NotMeasured() => new("That channel was not measured.");

        private double Checked(Channels axis, double microtesla)
        {
            if ((_channels & axis) == 0)
            {
                throw NotMeasured();
            }

            return (_clipped & axis) == 0 ? microtesla : throw new InvalidOperationException("The field is beyond the range. Lower the gain, or use AutoGain.");
        }
    }
}
