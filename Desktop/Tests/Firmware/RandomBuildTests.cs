using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Rotary;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>The three calibrations over seeded builds. They get samples directly, which is a hundred times quicker than the firmware.</summary>
public class RandomBuildTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void OneTurnLeavesAThirdOfTheErrorAndItsEstimateHolds(int tolerance)
    {
        var outcomes = Builds(Tolerance.All[tolerance], 200).Select((unit, i) =>
        {
            CalibrationBench bench = unit.Calibrate(CalibrationMethod.Turn, Motion.ByHand(sign: i % 2 == 0 ? 1 : -1));
            return (Raw: unit.PeakError(null), Left: unit.PeakError(bench.Result), Estimate: bench.Run.ExpectedError);
        }).ToList();
        double left = Median(outcomes.Select(outcome => outcome.Left));
        Assert.InRange(left, 0, Median(outcomes.Select(outcome => outcome.Raw)) / 3);
        Assert.InRange(outcomes.Count(outcome => outcome.Left > outcome.Raw + 0.05), 0, 5);
        Assert.InRange(outcomes.Count(outcome => outcome.Left > outcome.Estimate), 0, 10);
        Assert.InRange(Median(outcomes.Select(outcome => outcome.Estimate)), left, 4 * left);
    }

    [Fact]
    public void OneTurnCorrectsARingThatIsOffItsAxis() => Assert.All(Enumerable.Range(0, 6), i =>
    {
        var unit = new Unit(new Build(Mountings.BesideRing with { MagnetOffset = 0.25, MagnetOffsetDirection = 50 * i, ChipOffsetDirection = 70 * i }, new(new(40, -30, 0))));
        CalibrationBench bench = unit.Calibrate(CalibrationMethod.Turn, Motion.ByHand());
        Assert.InRange(unit.PeakError(bench.Result), 0, Math.Min(1.2, bench.Run.ExpectedError));
    });

    [Theory]
    [InlineData(30, 18)]
    [InlineData(100, 12)]
    [InlineData(-600, 12)]
    public void ASpinLeavesTwoHundredths(double rpm, double seconds) => Assert.All(Builds(Tolerance.Loose, 25), unit =>
        Assert.InRange(unit.PeakError(unit.Calibrate(CalibrationMethod.Spin, Motion.Steady(rpm), seconds).Result), 0, 0.02));

    [Theory]
    [InlineData(8, 315, 0.1)]
    [InlineData(5, 120, 8)]
    [InlineData(3, 30, 15)]
    public void KnownPointsLeaveATenthOnTheirArc(int count, double span, double outside) => Assert.All(Builds(Tolerance.Loose, 50), (unit, start) =>
    {
        double degrees = 0;
        CalibrationBench bench = unit.Start(CalibrationMethod.Points, new Motion(_ => (7 * start) + degrees));
        for (int i = 0; i < count; i++)
        {
            degrees = span * i / (count - 1);
            bench.Feed(8);
            bench.Run.AddPoint(degrees);
        }

        bench.Run.Finish();
        Assert.Equal(CalibrationState.Done, bench.Complete());
        for (degrees = 0; degrees < 360; degrees += 5)
        {
            (double x, double y, double z) = unit.Sense((7 * start) + degrees);
            Assert.InRange(Math.Abs(Math.IEEERemainder(bench.Reads(x, y, z) - degrees, 360)), 0, degrees <= span ? 0.1 : outside);
        }
    });

    private static IEnumerable<Unit> Builds(Tolerance tolerance, int count) => Enumerable.Range(1, count).Select(seed => new Unit(Build.Random(tolerance, seed)));

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    /// <summary>A build, as its chip senses it.</summary>
    private sealed class Unit(Build build) : IField
    {
        private MountedMagnet _magnet = null!;

        public void Sample(long time, out double x, out double y, out double z)
        {
            _magnet.Sample(time, out x, out y, out z);
            (x, y, z) = WithFlaws(new(x, y, z));
        }

        public Vector Sense(double degrees) => WithFlaws(build.Mounting.FieldAt(degrees));

        public CalibrationBench Start(CalibrationMethod method, Motion shaft)
        {
            _magnet = new MountedMagnet(build.Mounting, shaft);

            // The noise and the skew are those of the shortest filter.
            return new CalibrationBench(method, this) { Noise = 3, Skew = 451, Interval = 9000, Unevenness = 2000 };
        }

        public CalibrationBench Calibrate(CalibrationMethod method, Motion shaft, double seconds = 5)
        {
            CalibrationBench bench = Start(method, shaft);
            Assert.Equal(CalibrationState.Done, bench.Complete(seconds));
            return bench;
        }

        public double PeakError(Calibration? calibration) => Truth.PeakError([.. Enumerable.Range(0, 72).Select(i =>
        {
            (double x, double y, double z) = Sense(5 * i);
            return (5.0 * i, calibration is null ? double.RadiansToDegrees(Math.Atan2(y, x)) : CalibrationBench.AngleOf(calibration, x, y, z));
        })]);

        private Vector WithFlaws(Vector field)
        {
            (double sin, double cos) = double.SinCosPi(build.Flaws.NonOrthogonalityDegrees / 180);
            return build.Flaws.Offset + (field with { Y = ((field.Y * cos) + (field.X * sin)) * (1 + (build.Flaws.GainMismatchPercent / 100)) });
        }
    }
}
