using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>A chip driven by raw bytes, with no driver. Transfers take no time, and there is no noise unless a test asks for it.</summary>
internal sealed class BareChip
{
    /// <summary>Register 2 with OSR 0, filter 2 and RES 0. An axis takes 67 + 64 × 6 = 451 µs, and the temperature 259.</summary>
    public const int Fast = 0x0008;

    /// <summary>Longer than any conversion.</summary>
    public const int Ample = 250_000;

    /// <summary>Powers the chip on, waits out its start-up, and puts <paramref name="register2"/> in RAM.</summary>
    public BareChip(IField? field = null, int register2 = Fast, int seed = 1)
    {
        Time = -1500;
        Chip = new SimulatedChip(() => Time, field ?? Field, seed);
        Chip.Traits.Noise = false;
        Chip.Memory.SetRam(2, register2);
        Time = 0;
    }

    public SimulatedChip Chip { get; }

    /// <summary>The field, unless the constructor was given another.</summary>
    public FixedField Field { get; } = new(0, 0, 0);

    public long Time { get; private set; }

    public bool Spi { get; set; }

    public void Wait(long microseconds)
    {
        Time += microseconds;
        Chip.CatchUp();
    }

    /// <summary>Sends hex bytes, and gives the reply in hex, or "nack".</summary>
    public string Send(string command, int replyLength = 1)
    {
        byte[] reply = new byte[replyLength];
        return Chip.Transfer(Spi, Convert.FromHexString(command), reply) || Spi ? Convert.ToHexString(reply) : "nack";
    }

    /// <summary>The status without D1 and D0, which mean something only after RR and RM.</summary>
    public int Flags(string command) => Convert.ToInt32(Send(command), 16) & 0xFC;

    public void Write(int address, int value) => Assert.Equal("00", Send($"60{value:X4}{address << 2:X2}"));

    public string Read(int address) => Send($"50{address << 2:X2}", 3);

    /// <summary>SM, a wait, and RM. It gives the words without the status.</summary>
    public string Measure(int mask)
    {
        Assert.Equal(0x20, Flags($"3{mask:X}"));
        Wait(Ample);
        string reply = Send($"4{mask:X}", 1 + (2 * int.PopCount(mask)));
        Assert.Equal($"{int.PopCount(mask) - 1:X2}", reply[..2]);
        return reply[2..];
    }

    public short MeasureSigned(int mask) => Convert.ToInt16(Measure(mask), 16);

    /// <summary>Waits until INT is high, and gives how long that took.</summary>
    public long AwaitInt()
    {
        long start = Time;
        while (!Chip.IsIntHigh)
        {
            Assert.True(Time - start < 2_000_000, "INT did not rise.");
            Time++;
        }

        return Time - start;
    }
}
