namespace Mlx90393.Simulation.Trials;

/// <summary>What a run achieved once it had settled, in simulated time.</summary>
/// <param name="Samples">Results read, a second.</param>
/// <param name="Rows">Rows sent, a second.</param>
/// <param name="Transfers">Bus transfers for each result read.</param>
/// <param name="Load">The share of the time in which the CPU did not sleep.</param>
public sealed record Throughput(double Samples, double Rows, double Transfers, double Load)
{
    private const long Start = 2_000_000;
    private const double Seconds = 4;
    private const long End = Start + (long)(Seconds * 1e6);

    // XY at OSR 0 and filter 2, in microseconds (datasheet table 8).
    private const double Conversion = 2 * (67 + (64 * (2 + 4)));

    /// <summary>Conversions a second in burst mode.</summary>
    public static double BurstLimit => 1e6 / (100 + Conversion);

    /// <summary>What the conversion, the bus and the 132 µs after INT allow in SM/RM. I2C runs at 400 kHz and SPI at 5 MHz.</summary>
    public static double SingleLimit(BusKind bus)
    {
        // An I2C transfer has two addresses and nine bits to the byte, two STARTs and a STOP.
        double Transfer(int bytes) => bus == BusKind.I2c ? 2.5 * ((9 * (bytes + 2)) + 3) : 0.2 * 8 * bytes;
        return 1e6 / (Transfer(2) + 680 + Conversion + Math.Max(Transfer(6), 132));
    }

    public static Throughput Of(SimulationOptions options)
    {
        long busy = 0;
        var trial = new Trial(options with { Seconds = (End / 1e6) + 0.2 }, bench =>
        {
            bench.Board.Timeline.At(Start, () => busy -= bench.Board.Timeline.BusyTime);
            bench.Board.Timeline.At(End, () => busy += bench.Board.Timeline.BusyTime);
        });
        List<Transfer> transfers = trial.Transfers.FindAll(transfer => transfer.Time is >= Start and < End);
        double samples = transfers.Count(transfer => transfer.IsSample);
        return new(samples / Seconds, trial.Between(Start / 1000, End / 1000).Count / Seconds, transfers.Count / samples, busy / (Seconds * 1e6));
    }
}
