using Mlx90393.Simulation;

namespace Mlx90393.Tests.Positioning;

public class StickTests
{
    private static readonly StickMechanism Gimbal = StickMechanism.Gimbal;

    private static readonly Dictionary<string, StickMechanism> Designs = new()
    {
        ["pivot at the chip"] = StickMechanism.PivotAtChip,
        ["ball joint"] = StickMechanism.BallJoint with { ChipTurn = 200 },
        ["gimbal"] = Gimbal with { Pivot = 10, ChipTurn = 30 },
        ["short gimbal, other pole, chip on edge"] = Gimbal with { Pivot = 4, Mounting = Gimbal.Mounting with { Remanence = -1250, Plane = SensorPlane.YZ } },
        ["square gate"] = Gimbal with { Pivot = 4, HasSquareGate = true, ChipTurn = -50 },
    };

    public static TheoryData<string> Names => [.. Designs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void RandomBuildsStayWithinTheirErrorAndTellAPressFromColdToHot(string design)
    {
        // The full travel is 2. The quick calibration leaves a square gate's corners open.
        double quick = Designs[design].HasSquareGate ? 0.07 : 0.04;
        foreach ((int seed, int points, double allowed) in new[] { (1, 5, quick), (2, 13, 0.008) })
        {
            (Mechanism mechanism, ChipFlaws flaws) = Designs[design].RandomBuild(seed);
            var bench = new PositionBench(mechanism, flaws, seed);
            bench.Calibrate(points);
            foreach (double celsius in new[] { 25, -20, 70 })
            {
                bench.Warm(celsius);
                Assert.InRange(bench.WorstError(), 0, allowed);
                Assert.Equal(0, bench.WrongPresses());
            }
        }
    }

    [Fact]
    public void AnOffCentreGimbalReadsZeroAtRestAndReachesItsCorners()
    {
        var bench = new PositionBench(Gimbal with { Pivot = 10, HasSquareGate = true, Mounting = Gimbal.Mounting with { ChipOffset = 0.5 } });
        bench.Calibrate(9);

        foreach (Place place in new Place[] { default, new(1, 1), new(-1, 1), new(-1, -1), new(1, -1) })
        {
            Place shown = bench.Hold(place)!.Value;
            Assert.InRange(double.Hypot(shown.X - place.X, shown.Y - place.Y), 0, place == default ? 0.001 : 0.01);
        }
    }

    [Fact]
    public void TheDeadZoneLeavesNoStepAndKeepsTheDirectionAndTheEnds()
    {
        var bench = new PositionBench(Gimbal);
        bench.Calibrate(13);
        bench.Stick.DeadZone = 0.2;

        for (double reach = 0; reach <= 1; reach += 1 / 32.0)
        {
            Place shown = bench.Hold(new Place(0.6 * reach, -0.8 * reach))!.Value;
            double expected = Math.Max(0, (reach - 0.2) / 0.8);
            Assert.InRange(double.Hypot(shown.X - (0.6 * expected), shown.Y + (0.8 * expected)), 0, expected == 0 ? 0 : 0.005);
        }

        Assert.Throws<ArgumentException>(() => bench.Stick.DeadZone = 0.6);
        Assert.Throws<ArgumentException>(() => bench.Stick.DeadZone = double.NaN);

        bench.Stick.RestoreDefaults();
        Assert.Equal(0, bench.Stick.DeadZone);
        Assert.Null(bench.Hold(Gimbal.Rest));
    }

    [Fact]
    public void TheOutputsStopAtOne()
    {
        var bench = new PositionBench(Gimbal);
        bench.Calibrate(5);

        Assert.Equal(-1, bench.Hold(new Place(-1.2, 0))!.Value.X);
        Assert.Equal(1, bench.Hold(new Place(0, 1.2))!.Value.Y);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0, 6)]
    [InlineData(0, 15)]
    [InlineData(0, 31)]
    [InlineData(0.5, 2)]
    [InlineData(0.5, 6)]
    [InlineData(0.5, 15)]
    public void ShakingAndCirclingChangeNoPress(double push, double hertz)
    {
        var bench = new PositionBench(Gimbal with { Pivot = 10 });
        bench.Calibrate(5);
        foreach (double circling in new[] { 0, 1 })
        {
            Place Motion(double seconds) => new(double.SinPi(2 * hertz * seconds), circling * double.CosPi(2 * hertz * seconds), push);

            bench.Hold(Motion(0));
            Assert.All(bench.Follow(Motion, 2).Select(_ => bench.Shown.Push), pressed => Assert.Equal(Math.Ceiling(push), pressed));
        }
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.5, 0.5)]
    [InlineData(0, 0.5)]
    public void TheFirstReadingAfterAFaultTellsAPressRightly(double before, double after)
    {
        var bench = new PositionBench(Gimbal);
        bench.Calibrate(5);
        bench.Hold(new Place(0, 0, before));
        bench.Rig.Chip.Unplug();
        Assert.Null(bench.Hold(Gimbal.Rest));
        bench.Rig.Chip.Plug();

        Place first = bench.Follow(_ => new(1, 0, after), 0.5).Where(_ => bench.Stick.Reading.HasPosition).Select(_ => bench.Shown).First();
        Assert.Equal(Math.Ceiling(after), first.Push);
    }

    [Fact]
    public void APressShowsSoonWhileTheStickCircles()
    {
        var bench = new PositionBench(Gimbal);
        bench.Calibrate(5);
        bench.Hold(new Place(0, 1));

        double seen = bench.Follow(seconds => new(double.SinPi(2 * seconds), double.CosPi(2 * seconds), seconds > 0.5 ? 0.5 : 0), 1).First(_ => bench.Shown.Push > 0);
        Assert.InRange(seen, 0.5, 0.55);
    }
}
