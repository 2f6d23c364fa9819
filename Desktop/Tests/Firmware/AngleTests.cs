using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class AngleTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void ARestingMagnetIsRightToATwentiethOfADegree(BoardKind board, BusKind bus)
    {
        foreach (double degrees in (double[])[0, 45, 123.45, 180, 270, 359.99])
        {
            var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 0, degrees), 1));
            trial.NeverLies(0.05);
            Assert.All(trial.Rows, row => Assert.InRange(row.Rpm!.Value, -0.5, 0.5));
            Assert.InRange(trial.Rows.Max(row => row.Position!.Value) - trial.Rows.Min(row => row.Position!.Value), 0, 0.1);
        }
    }

    [Fact]
    public void TheFirstRowIsInTurnZeroEvenIfItsAngleRoundsUp()
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            Assert.Equal(0, new Trial(Rigs.Default(new Magnet(20), 0.6) with { Seed = seed }).Rows[0].Turns);
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void ASteadySpinIsRightInAngleTurnsSpeedAndField(BoardKind board, BusKind bus)
    {
        double[] speeds = [3, -60, 600, -1111, 1500, -1500];
        foreach (SimulationOptions options in speeds.SelectMany(rpm => Rigs.BothPaces(Rigs.On(board, bus, new Magnet(20, rpm, 90), 2))))
        {
            var magnet = (Magnet)options.Field;
            double rpm = magnet.Rpm;
            var trial = new Trial(options);
            trial.NeverLies(0.12);
            trial.Flows(from: Rigs.Ready);
            Assert.Single(trial.Between(1000).DistinctBy(row => row.Gain));
            double Lead(Row row) => row.Position!.Value - magnet.PositionAt(1000 * row.Time);
            Assert.Equal(0, trial.Rows[0].Turns);
            Assert.All(trial.Rows, row => Assert.Equal(Lead(trial.Rows[0]), Lead(row), options.CpuNanoseconds == 0 ? 0.2 : 1));
            Assert.All(trial.Rows, row => Assert.Equal(rpm, row.Rpm!.Value, Math.Max(0.5, Math.Abs(rpm) / 100)));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void TheSpeedFollowsASteadyAccelerationAboutSixtyMillisecondsBehind(int sign)
    {
        // 100 rpm more each second, so 25 ms either way are 2.5 rpm.
        var trial = new Trial(Rigs.Default(new Motion(t => sign * 300 * t * t), 3));
        trial.Flows(from: Rigs.Ready);
        Assert.All(trial.Between(900), row => Assert.Equal(sign * (row.Time - 60) / 10.0, row.Rpm!.Value, 2.5));
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void TheChipsClockIsMeasured(BoardKind board, BusKind bus)
    {
        foreach (string mode in (string[])["single", "burst"])
        {
            foreach (double error in (double[])[-10, 10])
            {
                foreach (SimulationOptions options in Rigs.BothPaces(Rigs.On(board, bus, new Magnet(20, 600)).Typing(200, "mode " + mode)))
                {
                    new Trial(options, bench => bench.Chip.Traits.ClockErrorPercent = error).NeverLies(0.1);
                    new Trial(options with { UseIntPin = false }, bench => bench.Chip.Traits.ClockErrorPercent = error).NeverLies(0.1);
                }
            }
        }
    }

    [Theory]
    [InlineData(2, 9000)]
    [InlineData(3, -6500)]
    [InlineData(4, 4000)]
    [InlineData(5, -2500)]
    [InlineData(6, 1300)]
    [InlineData(7, -650)]
    public void TheHighestSpeedOfEachFilterIsFollowedAtAnyRate(int filter, double rpm)
    {
        // A run-up of 1.5 s.
        var shaft = new Motion(t => 40 + (6 * rpm * (t < 0.5 ? 0 : t < 2 ? (t - 0.5) * (t - 0.5) / 3 : t - 1.25)));
        foreach (SimulationOptions rig in Trial.Rigs)
        {
            foreach (string command in (string[])["rate 1", "rate 10", "rate 100", "rate max", "mode burst"])
            {
                var trial = new Trial(rig.Ideal().Typing(200, "filter " + filter, command) with { Field = shaft, Seconds = command == "rate 1" ? 4.5 : 2.6 });
                List<Row> rows = trial.Between(400);
                Assert.InRange(trial.Between(2100).Count, 2, 1000);
                Assert.All(rows, row => Assert.Equal(shaft.PositionAt(1000 * row.Time), row.Position!.Value, 1.0));
                Assert.InRange(trial.WorstAngleError(2100), 0, 0.3 + (Math.Abs(rpm) / 20_000));
                Assert.Equal(0, trial.Said("missed"));
            }
        }
    }

    [Theory]
    [InlineData(2, 9000)]
    [InlineData(3, -6500)]
    [InlineData(4, 4000)]
    [InlineData(5, -2500)]
    [InlineData(5, 1500)]
    [InlineData(6, 1300)]
    [InlineData(7, -650)]
    public void TheHighestSpeedOfEachFilterIsFoundWhenThePowerComesOnDuringIt(int filter, double rpm) => Assert.All(Trial.Processors, processor =>
    {
        foreach (double degrees in (double[])[0, 50, 100, 135])
        {
            var shaft = Motion.Steady(rpm, degrees);
            var trial = new Trial(new SimulationOptions { Field = shaft, Seconds = 2.5 }.On(processor).Typing(200, "filter " + filter));
            Tracking tracking = Tracking.Of(trial, shaft, 1500, 2300);

            // At nearly two turns for each sample, as with PSRAM, the speed can take several tries to confirm.
            double leastShare = Math.Abs(rpm) / 60 > 1.5 * tracking.Rows ? 0.5 : 1;
            Assert.True(tracking is { TurnsLost: 0, Error: < 2.5 } && tracking.AngleShare >= leastShare && Math.Abs(tracking.RpmError) < 20, $"From {degrees}°: {tracking}");
        }
    });

    [Theory]
    [InlineData(3200)]
    [InlineData(4000)]
    [InlineData(-4500)]
    public void AMagnetThatIsTooFastGivesNoAngle(double rpm)
    {
        var trial = new Trial(Rigs.Default(new Magnet(20, rpm)));
        Assert.NotEmpty(trial.Rows);
        Assert.All(trial.Rows, row => Assert.Equal("range", row.Status));
    }

    // The two axes then read nearly the same, and by chance a few samples look like a slower magnet's.
    [Theory]
    [InlineData(-5500)]
    [InlineData(7000)]
    [InlineData(9000)]
    public void FarBeyondTheLimitHardlyARowHasAnAngle(double rpm)
    {
        var trial = new Trial(Rigs.Default(new Magnet(20, rpm), 5));
        Assert.InRange(trial.Rows.Count(row => row.Status == "range"), 0.9 * trial.Rows.Count, trial.Rows.Count);
        Assert.NotEmpty(trial.Rows);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AShakenKnobLosesNoRowAndNoTurn(BoardKind board, BusKind bus)
    {
        // Up to 170 rpm, and a reversal three times a second.
        static double Position(double t) => 20 + (100 * Math.Sin(10 * t));
        foreach (SimulationOptions options in (SimulationOptions[])[Rigs.On(board, bus).Ideal(), Rigs.On(board, bus).Ideal().FlatOut("burst")])
        {
            var trial = new Trial(options with { Field = new Motion(Position) });
            trial.Flows(from: 300);
            Assert.All(trial.Rows, row => Assert.Equal(Position(row.Time / 1000.0), row.Position!.Value, 0.25));
        }
    }
}
