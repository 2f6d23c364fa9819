using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Rotary;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>Known points with a mistake are refused, and good ones are not, on real mountings.</summary>
public class WrongPointTests
{
    private static readonly double[] Starts = [0, 20, 75, 110, 200, 330];

    [Fact]
    public void TheReplyNamesThePointAndTheAnglesStay()
    {
        // It rests at 0°, from 1.2 s at 90°, and from 2.2 s at 180°.
        var shaft = new Motion(t => 450 * (Math.Clamp(t - 1, 0, 0.2) + Math.Clamp(t - 2, 0, 0.2)));
        var trial = new Trial(Rigs.Default(shaft, 4.5).Typing(600, "calibrate points", "point 0").Typing(1400, "point 45").Typing(2400, "point 180", "done", "info"));
        Assert.Single(trial.Replies(), reply => reply.StartsWith("error calibrate: bad fit (a point is wrong: 45.00 deg", StringComparison.Ordinal));
        Assert.Equal(1, trial.Said("calibration: none"));
    }

    [Theory]
    [InlineData("0 90 180", "0 45 180", 45)]
    [InlineData("0 30 60", "0 30 90", 90)]
    [InlineData("0 12 40 60", "0 21 40 60", 21)]
    [InlineData("-30 0 30 60", "-13.5 0 30 60", -13.5)]
    [InlineData("0 90 180 270", "0 90 180 240", 240)]
    [InlineData("0 45 90 135 180 225 270 315", "0 45 90 150 180 225 270 315", 150)]
    [InlineData("0 30 90 120 150", "0 30 60 90 120", 60)]
    [InlineData("0 15 30 45 75 90 105 120", "0 15 30 45 60 75 90 105", 60)]
    [InlineData("0 60 30 90 120", "0 30 60 90 120", double.NaN)]
    [InlineData("0 60 120 180 240", "0 30 60 90 120", double.NaN)]
    public void AMistakeIsRefused(string shaft, string typed, double suspect) => Assert.All(Starts, start =>
    {
        CalibrationRun run = Calibrate(Mountings.Ordinary, start, Numbers(shaft), Numbers(typed));
        Assert.Equal((CalibrationState.BadFit, suspect), (run.State, run.SuspectPoint));
    });

    [Fact]
    public void OneWrongPointOfEightIsNamedOnAnyMounting()
    {
        double[] shaft = Spread(8, 315);
        foreach (Mounting mounting in (Mounting[])[Mountings.Poor, Mountings.ChipFarOff, Mountings.BesideRing, Mountings.OnEdge(SensorPlane.YZ)])
        {
            Assert.All(shaft, wrong => Assert.Equal(wrong - 15, Calibrate(mounting, 10, shaft, [.. shaft.Select(degrees => degrees == wrong ? degrees - 15 : degrees)]).SuspectPoint));
        }
    }

    // Each point is a degree off, to alternate sides.
    [Theory]
    [InlineData(3, 60)]
    [InlineData(3, 180)]
    [InlineData(4, 90)]
    [InlineData(4, 270)]
    [InlineData(5, 120)]
    [InlineData(8, 315)]
    [InlineData(16, 337.5)]
    public void GoodPointsAreAcceptedOnAnyMounting(int count, double arc)
    {
        double[] typed = Spread(count, arc);
        double[] shaft = [.. typed.Select((degrees, i) => degrees + (i % 2 == 0 ? 1 : -1))];
        Mounting[] mountings = [Mountings.Poor, Mountings.ChipFarOff, Mountings.BesideRing, Mountings.BesideRing with { MagnetOffset = 0.5 }, new() { StrayField = new(1500, -2000, 0) }];
        Assert.All(mountings, mounting => Assert.All(Starts, start => Assert.Equal(CalibrationState.Done, Calibrate(mounting, start, shaft, typed).State)));
    }

    private static double[] Numbers(string text) => [.. text.Split(' ').Select(double.Parse)];

    private static double[] Spread(int count, double arc) => [.. Enumerable.Range(0, count).Select(i => arc * i / (count - 1))];

    private static CalibrationRun Calibrate(Mounting mounting, double start, double[] shaft, double[] typed)
    {
        CalibrationBench bench = new(CalibrationMethod.Points, null) { Noise = 3 };
        foreach ((double position, double degrees) in shaft.Zip(typed))
        {
            (double x, double y, double z) = mounting.FieldAt(start + position);
            bench.Field = new FixedField(x, y, z);
            bench.Feed(12);
            bench.Run.AddPoint(degrees);
        }

        bench.Run.Finish();
        bench.Complete();
        return bench.Run;
    }
}
