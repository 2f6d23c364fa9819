namespace Mlx90393.Simulation;

/// <summary>One bus transfer without its framing. The time is its start, in microseconds. The reply is null after a NACK.</summary>
public sealed record Transfer(long Time, byte[] Command, byte[]? Reply)
{
    public const string CsvHeader = "time_us,command,reply";

    /// <summary>Whether this is an RM that the chip answered without ERROR. A floating SPI line that reads as zeros has no D bits.</summary>
    public bool IsSample => Command is [>= 0x41 and <= 0x4F] && Reply is [byte status, ..]
        && (status & 0x10) == 0 && Reply.Length == 3 + (2 * (status & 0x03));

    public string ToCsv() => $"{Time},{Convert.ToHexString(Command)},{(Reply is null ? "nack" : Convert.ToHexString(Reply))}";
}
