using System.Device.I2c;
using Examples;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;
using VirtualBoard;
using Xunit.Abstractions;

namespace Mlx90393.Tests.Examples;

/// <summary>
/// Sixteen chips on one 400 kHz bus, measuring XYZ with no INT pins. At 2.5 µs a bit, SM takes 39 bits and RM 93, together 330 µs.
/// A round of all 16 cannot be shorter than the bus needs, 16 × 330 = 5,280 µs, nor than one chip needs, 330 µs plus its conversion.
/// </summary>
public class SixteenSensorTests(ITestOutputHelper output)
{
    private const int Count = 16;
    private const int Rounds = 100;

    // Filter 5 converts in 680 + 3 × (67 + 64 × 34) = 7,409 µs, so the chip is the limit. Filter 2 takes 2,033 µs, so the bus is.
    private const double RoundAtFilter5 = 7409 + 330;
    private const double RoundAtFilter2 = Count * 330;

    public static TheoryData<BoardKind> Boards => ExampleRun.Boards;

    [Theory]
    [MemberData(nameof(Boards))]
    public void TheExampleReadsEachChipNearTheLimitOfItsConversion(BoardKind board)
    {
        ExampleRun run = WithSixteenChips(board, out List<long> samples);
        run.Run(() => SeveralSensors.Run());

        Assert.Equal(Count, run.Lines.Count);
        Assert.All(run.Lines, (line, index) => ExampleRun.AssertNumbers([index, 500 * (index + 1)], line, 0.9));
        AssertNearLimit(RoundAtFilter5, samples);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void AFastFilterFillsTheBoardsBus(BoardKind board)
    {
        WithSixteenChips(board, out List<long> samples).Run(() => ReadOnTheBoard(DigitalFilter.Filter2, verifies: false));
        AssertNearLimit(RoundAtFilter2, samples);
    }

    // The processor is then the limit, so this only reports the rate.
    [Theory]
    [MemberData(nameof(Boards))]
    public void AtTheBoardsOwnPaceNoSampleIsLost(BoardKind board)
    {
        foreach (DigitalFilter filter in (DigitalFilter[])[DigitalFilter.Filter5, DigitalFilter.Filter2])
        {
            WithSixteenChips(board, out List<long> samples, cpuNanoseconds: null).Run(() => ReadOnTheBoard(filter, verifies: filter == DigitalFilter.Filter5));
            output.WriteLine($"{filter}: {Count * 1e6 / RoundOf(samples):F0} samples a second");
        }
    }

    // Rigs that share a clock take turns on it, as chips do on a bus.
    [Theory]
    [InlineData(DigitalFilter.Filter5, true, RoundAtFilter5)]
    [InlineData(DigitalFilter.Filter2, false, RoundAtFilter2)]
    public void RigsOnOneClockReachTheLimit(DigitalFilter filter, bool verifies, double shortestRound)
    {
        var clock = new SimulatedClock();
        List<long> samples = [];
        ReadInTurn(filter, verifies, index =>
        {
            var rig = new Rig(FieldOf(index), clock: clock, seed: index);
            rig.Bus.Transferred += (command, reply) => samples.AddRange(command[0] == 0x4E && (reply[0] & 0x10) == 0 ? [clock.Time] : []);
            return new Mlx90393Sensor(rig.Bus, null, clock);
        });
        AssertNearLimit(shortestRound, samples);
    }

    private static FixedField FieldOf(int index) => new(300 * (index + 1), -400 * (index + 1), 0);

    private static ExampleRun WithSixteenChips(BoardKind board, out List<long> samples, double? cpuNanoseconds = 0)
    {
        var run = new ExampleRun(board, FieldOf(0), cpuNanoseconds: cpuNanoseconds);
        for (int index = 1; index < Count; index++)
        {
            run.Bench.AddI2cChip(0x0C + index, FieldOf(index)).Traits.Noise = false;
        }

        List<long> times = samples = [];
        run.Bench.Transferred += transfer => times.AddRange(transfer.IsSample ? [transfer.Time] : []);
        return run;
    }

    private static void ReadOnTheBoard(DigitalFilter filter, bool verifies)
    {
        var clock = new SystemClock();
        ReadInTurn(filter, verifies, index => new Mlx90393Sensor(new SharedI2cBus(new I2cConnectionSettings(1, 0x0C + index)), null, clock));
    }

    private static double RoundOf(List<long> samples)
    {
        Assert.Equal(Rounds * Count, samples.Count);
        return (samples[^1] - samples[Count - 1]) / (Rounds - 1.0);
    }

    private static void ReadInTurn(DigitalFilter filter, bool verifies, Func<int, Mlx90393Sensor> open)
    {
        Mlx90393Sensor[] sensors = [.. Enumerable.Range(0, Count).Select(open)];
        foreach (Mlx90393Sensor sensor in sensors)
        {
            Mlx90393Settings settings = sensor.GetSettings();
            settings.Filter = filter;
            sensor.Configure(settings);
            sensor.VerifiesEachRead = verifies;
        }

        Array.ForEach(sensors, sensor => sensor.StartSingle(Channels.XYZ));
        var field = new Measurement();
        for (int sample = 0; sample < Rounds * Count; sample++)
        {
            int index = sample % Count;
            Assert.True(sensors[index].TryRead(field, 100));
            sensors[index].StartSingle(Channels.XYZ);

            // Six deviations of the noise at filter 2.
            Assert.Equal(FieldOf(index).X, field.X, 18.0);
        }
    }

    private void AssertNearLimit(double shortestRound, List<long> samples)
    {
        double round = RoundOf(samples);
        output.WriteLine($"{Count * 1e6 / round:F0} samples a second, {100 * shortestRound / round:F1} % of the limit");
        Assert.InRange(shortestRound / round, 0.8, 1);
    }
}
