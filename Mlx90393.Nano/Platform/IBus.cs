using System;

namespace Mlx90393.Nano.Platform
{
    /// <summary>Carries one command to the chip, and its reply back.</summary>
    public interface IBus : IDisposable
    {
        /// <summary>Whether this is SPI, where a missing chip reads as constant bytes instead of a NACK.</summary>
        bool IsSpi { get; }

        /// <summary>Sends all of <paramref name="command"/>, then fills all of <paramref name="reply"/>.</summary>
        /// <param name="command">The opcode and its arguments: 1, 2 or 4 bytes.</param>
        /// <param name="reply">Receives the status byte and the data: 1 to 9 bytes.</param>
        /// <returns>False if the bus reported that the transfer failed.</returns>
        bool Transfer(byte[] command, byte[] reply);
    }
}
