using System.Device.I2c;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Simulator;

/// <summary>Up to 1,000 µs of jitter is 500 on average, and half of that passes before the bits.</summary>
public class JitterTests
{
    private const int Transfers = 1000;

    // SM and its status are 39 bits at 400 kHz. X's first result comes 680 + 67 + 64 × 3 = 939 µs after the last of them.
    [Fact]
    public void ARigsTransfersTakeLongerOnBothSidesOfTheBits()
    {
        var rig = new Rig(new Magnet(20));
        rig.Bus.JitterMicroseconds = 1000;
        List<long> whole = [], after = [];
        for (int i = 0; i < Transfers; i++)
        {
            long start = rig.Clock.Time;
            rig.Bus.Transfer([0x32], new byte[1]);
            long end = rig.Clock.Time;
            whole.Add(end - start - 98);
            after.Add(end - (FinishTime(rig) - 939));
            rig.Clock.Advance(2000);
            rig.Chip.Transfer(false, [0x80], new byte[1]);
        }

        AssertSpread(whole, mean: 500);
        Assert.InRange(after.Average(), 225, 275);
    }

    [Fact]
    public void SoDoTheVirtualBoards()
    {
        var bench = new Workbench(new SimulationOptions { Board = BoardKind.Stm32, CpuNanoseconds = 0, BusJitter = 1000 });
        List<long> whole = [], before = [];
        long start = 0;

        // Each call into the board costs 2 µs.
        bench.Transferred += transfer => before.Add(transfer.Time - start - 2);
        bench.Run(() =>
        {
            using var device = I2cDevice.Create(new I2cConnectionSettings(RotaryDemo.Stm32.Wiring.I2cBus, 0x0C, I2cBusSpeed.FastMode));
            bench.Board.Spend(2000);
            for (int i = 0; i < Transfers; i++)
            {
                start = bench.Board.Now;
                device.WriteRead(new byte[] { 0x80 }, new byte[1]);
                whole.Add(bench.Board.Now - start - 2 - 98);
            }
        });

        AssertSpread(whole, mean: 500);
        AssertSpread(before, mean: 250);
    }

    private static long FinishTime(Rig rig)
    {
        while (!rig.Chip.IsIntHigh)
        {
            rig.Clock.Advance(1);
        }

        return rig.Clock.Time;
    }

    private static void AssertSpread(List<long> delays, double mean)
    {
        Assert.InRange(delays.Min(), 0, 20);
        Assert.InRange(delays.Max(), 850, 1000);
        Assert.InRange(delays.Average(), 0.9 * mean, 1.1 * mean);
    }
}
