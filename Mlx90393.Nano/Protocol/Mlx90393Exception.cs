using System;

namespace Mlx90393.Nano
{
    /// <summary>A failure of the chip or its wiring. The message says what to check, and on I2C ends with the chip's address.</summary>
    public sealed class Mlx90393Exception : Exception
    {
        private readonly Mlx90393Error _error;
        private readonly byte _status;

        internal Mlx90393Exception(Mlx90393Error error, int status, string message)
            : base(message)
        {
            _error = error;
            _status = (byte)status;
        }

        /// <summary>The kind of failure.</summary>
        public Mlx90393Error Error => _error;

        /// <summary>The last status byte received. <see cref="ChipStatus"/> names its bits.</summary>
        public byte Status => _status;
    }
}
