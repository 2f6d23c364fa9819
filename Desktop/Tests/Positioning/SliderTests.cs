using Mlx90393.Nano.Positioning;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Positioning;

public class SliderTests
{
    private static readonly SliderMechanism Fader = SliderMechanism.Fader;

    private static readonly Dictionary<string, SliderMechanism> Designs = new()
    {
        ["disc"] = Fader,
        ["wide disc"] = Fader with { Mounting = Fader.Mounting with { Diameter = 10 } },
        ["1 mm too high"] = Fader with { Mounting = Fader.Mounting with { Gap = 7.5 } },
        ["rod, backwards along Y"] = SliderMechanism.Rod with { ChipTurn = -90 },
        ["disc, other pole, chip on edge"] = Fader with { Mounting = Fader.Mounting with { Remanence = -1250, Plane = SensorPlane.XZ } },
    };

    public static TheoryData<string> Names => [.. Designs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void RandomBuildsStayWithinTheirErrorFromColdToHot(string design)
    {
        foreach ((int seed, int points, double allowed) in new[] { (1, 5, 0.35), (2, 5, 0.35), (3, 9, 0.06), (4, 9, 0.06) })
        {
            (Mechanism mechanism, ChipFlaws flaws) = Designs[design].RandomBuild(seed);
            var bench = new PositionBench(mechanism, flaws, seed);
            Assert.Equal(points < 9, bench.Calibrate(points).Advice is not null);
            foreach (double celsius in new[] { 25, -20, 70 })
            {
                bench.Warm(celsius);
                Assert.InRange(bench.WorstError(), 0, allowed);
            }
        }
    }

    [Fact]
    public void TwoPointsServeThoughTheFieldTurnsOverHalfWayRound()
    {
        var bench = new PositionBench(SliderMechanism.Rod);
        bench.Slider.Calibrate();
        bench.AddPoint(new(20));
        Assert.NotEmpty(bench.Follow(seconds => new(20 - (20 * seconds)), 1).ToList());
        bench.AddPoint(new(0));
        bench.Slider.FinishCalibration();

        Assert.InRange(bench.WorstError(), 0, 1.5);
    }

    [Fact]
    public void AQuickMoveFromARestAtTheEndKeepsItsPosition()
    {
        var bench = new PositionBench(Fader);
        bench.Calibrate(9);
        bench.Hold(Fader.Rest);
        bench.Hold(new Place(0), 200);

        Assert.All(bench.Follow(seconds => new(Math.Min(20, 400 * seconds)), 0.2).Select(_ => bench.Slider.Reading.HasPosition), Assert.True);
    }

    [Fact]
    public void TheStatusSaysWhyThereIsNoTruePosition()
    {
        var bench = new PositionBench(Fader);
        void Expect(PositionStatus status, Place? shown)
        {
            Assert.Equal(status, bench.Slider.Reading.Status);
            Assert.Null(shown);
            Assert.Throws<InvalidOperationException>(() => bench.Slider.Reading.Position);
        }

        Expect(PositionStatus.Uncalibrated, bench.Hold(Fader.Rest));
        bench.Calibrate(9);
        Assert.Equal(new Place(20), bench.Hold(new Place(22)));
        Assert.Equal(PositionStatus.Beyond, bench.Slider.Reading.Status);
        Expect(PositionStatus.NoMagnet, bench.Hold(new Vector(20, 0, -45)));
        Expect(PositionStatus.Range, bench.Hold(new Vector(90_000, 0, 200_000)));
        bench.Rig.Chip.Unplug();
        Expect(PositionStatus.Fault, bench.Hold(Fader.Rest));
        bench.Rig.Chip.Plug();
        Assert.Equal(3, bench.Hold(new Place(3), 50)!.Value.X, 0.06);
    }

    [Fact]
    public void ARefusedOrCancelledRunKeepsTheOldCalibration()
    {
        var bench = new PositionBench(Fader);
        bench.Calibrate(9);
        bench.Slider.Calibrate();
        Array.ForEach(Fader.Points(9), point => bench.AddPoint(new(point.X + 100), point.X == 7.5 ? new(8.7) : point));

        Assert.Contains("107.5 mm", Assert.Throws<InvalidOperationException>(bench.Slider.FinishCalibration).Message);
        Assert.True(bench.Slider.IsCalibrating);
        Assert.InRange(bench.WorstError(), 0, 0.06);

        bench.Slider.CancelCalibration();
        Assert.Throws<InvalidOperationException>(() => bench.Slider.AddPoint(0));
        Assert.InRange(bench.WorstError(), 0, 0.06);
    }

    [Fact]
    public void ANewCalibrationMayNeedOtherAxes()
    {
        var bench = new PositionBench(Fader);
        bench.Calibrate(5);
        Mechanism turned = Fader with { ChipTurn = 90 };
        bench.Slider.Calibrate();
        foreach (Place point in turned.Points(9))
        {
            bench.Hold(turned.FieldAt(point), 20);
            bench.Slider.AddPoint(point.X);
        }

        bench.Slider.FinishCalibration();
        Assert.Equal(4, bench.Hold(turned.FieldAt(new(4)))!.Value.X, 0.06);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(4001)]
    [InlineData(double.NegativeInfinity)]
    public void APositionOutOfRangeIsRefused(double millimetres)
    {
        var bench = new PositionBench(Fader);
        bench.Slider.Calibrate();

        Assert.Throws<ArgumentOutOfRangeException>(() => bench.AddPoint(new(millimetres), Fader.Rest));
    }
}
