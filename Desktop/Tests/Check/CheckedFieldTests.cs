using Mlx90393.Nano.Simulator;
using static Mlx90393.Tests.Check.CheckRun;

namespace Mlx90393.Tests.Check;

/// <summary>What the check says about the magnet, and about one field at several settings.</summary>
public class CheckedFieldTests
{
    private static readonly string[] NeedStillness = ["noise", "coil", "offsets", "overrange"];

    [Theory]
    [InlineData(20, 0.2)]
    [InlineData(20, 60)]
    [InlineData(20, 600)]
    [InlineData(0.1, 60)]
    public void ATurningMagnetIsNamedAndGivesNoFigures(double millitesla, double rpm)
    {
        CheckRun run = Of(Usual with { Field = new Magnet(millitesla, rpm) });

        Assert.Equal((null, "magnet"), (run.Failures, run.Warnings));
        Assert.Contains("moved", run["magnet"]);
        Assert.All(NeedStillness, step => Assert.Equal("skipped, the magnet moved", run[step]));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(60_000)]
    public void AMagnetThatMovesDuringTheCoilTestSpoilsOnlyTheLaterSteps(double z)
    {
        var run = new CheckRun(Usual with { Field = new FixedField(8000, 0, 0) });
        run.Bench.Transferred += _ =>
        {
            if ((run.Bench.Chip.Memory.GetRam(0) & 0x100) != 0)
            {
                run.Bench.Chip.Field = new FixedField(8000, 0, z);
            }
        };

        run.Start();

        Assert.Equal((null, "magnet"), (run.Failures, run.Warnings));
        Assert.StartsWith("XY", run["noise"]);
        Assert.Equal("skipped, the magnet moved", run["coil"]);
    }

    [Theory]
    [InlineData(3000, 1000, 97_000, true)]
    [InlineData(9000, 0, -150_000, true)]
    [InlineData(500, 500, -8000, true)]
    [InlineData(15_000, 0, 12_000, false)]
    [InlineData(10, 15, -45, false)]
    public void AnAxialMagnetIsNamed(double x, double y, double z, bool isAxial)
    {
        CheckRun run = Of(Usual with { Field = new FixedField(x, y, z) });

        Assert.Equal((null, isAxial ? "magnet" : null), (run.Failures, run.Warnings));
        Assert.Equal(isAxial, run["magnet"].Contains("axial"));
    }

    // The field is along X, so an offset of Y changes its angle. The chip's gain is bits 6 to 4 of register 0, its filter bits 4 to 2 of register 2.
    [Theory]
    [InlineData(0, 10, 0, 70, 0)]
    [InlineData(8, 10, 0, 70, 0)]
    [InlineData(8, 0, 20, 0, 60)]
    [InlineData(8, 0, 0, 0, 0)]
    public void OffsetsThatDependOnTheGainOrTheFilterAreMeasured(double millitesla, double perGain, double perFilter, double overGains, double overFilters)
    {
        var run = new CheckRun(Usual with { Field = new Magnet(millitesla) });
        SimulatedChip chip = run.Bench.Chip;
        run.Bench.Transferred += _ => chip.Traits.OffsetY = (perGain * ((chip.Memory.GetRam(0) >> 4) & 7)) + (perFilter * ((chip.Memory.GetRam(2) >> 2) & 7));

        run.Start();

        Assert.Equal(overGains, run.Number("offsets", "by"), 6.0);
        Assert.Equal(overFilters, run.Number("offsets", "to 7,"), 6.0);
        Assert.Equal(overGains + overFilters > 0 ? "offsets" : null, run.Warnings);
    }

    [Fact]
    public void AGainThatIsALittleOffIsNoOffset()
    {
        var run = new CheckRun(Usual with { Field = new Magnet(20, 0, 90) });
        SimulatedChip chip = run.Bench.Chip;
        run.Bench.Transferred += _ => chip.Traits.GainMismatchPercent = 0.3 * ((chip.Memory.GetRam(0) >> 4) & 7);

        Assert.Null(run.Start().Warnings);
    }
}
