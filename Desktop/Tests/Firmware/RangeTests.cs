using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

public class RangeTests
{
    [Theory]
    [InlineData(0, "nomagnet")]
    [InlineData(0.05, "nomagnet")]
    [InlineData(0.3, "nomagnet")]
    [InlineData(1.9, "nomagnet")]
    [InlineData(2.1, "weak")]
    [InlineData(9.9, "weak")]
    [InlineData(10.1, "ok")]
    [InlineData(16.5, "ok")]
    [InlineData(33, "ok")]
    [InlineData(49.9, "ok")]
    [InlineData(50.1, "strong")]
    [InlineData(60, "strong")]
    [InlineData(100, "range")]
    public void TheStatusFollowsTheFieldAtEveryAngle(double millitesla, string status)
    {
        foreach (Trial trial in Rigs.BothPaces(Rigs.Default(new Magnet(millitesla, 610))).Select(options => new Trial(options)))
        {
            Assert.InRange(trial.Between(Rigs.Ready, 1400).Count, 70, 86);
            Assert.All(trial.Rows, row => Assert.Equal(status, row.Status));
            double allowed = 0.02 + (Limits.FieldShareAt600Rpm * millitesla);
            Assert.All(trial.Rows, row => Assert.InRange(trial.Field.FieldError(row), 0, allowed));
            if (status is not ("nomagnet" or "range"))
            {
                trial.NeverLies(0.15);
            }
        }
    }

    [Theory]
    [InlineData(2, "weak")]
    [InlineData(10, "ok")]
    [InlineData(50, "ok")]
    public void AFieldExactlyAtALimitHasOneStatus(double millitesla, string status) =>
        Assert.Equal([status], new Trial(Rigs.Default(new Magnet(millitesla, 10))).Rows.Select(row => row.Status).Distinct());

    [Theory]
    [InlineData("single")]
    [InlineData("burst")]
    public void AJumpNeverGivesAWrongAngleAndIsSoonOver(string mode)
    {
        var random = new Random(1);
        for (int i = 0; i < 150; i++)
        {
            // At any instant, so also between X and Y. A jump of under a quarter could pass for a movement.
            double from = random.GetItems<double>([2.5, 4, 9, 15, 20, 33, 49], 1)[0];
            double to = random.GetItems<double>([.. ((double[])[2.5, 4, 9, 15, 20, 33, 49]).Where(other => other != from)], 1)[0];
            double instant = 0.7 + (random.NextDouble() / 100);
            double angle = random.Next(360);
            double turn = random.Next(2) * random.Next(10, 350);
            var field = new Motion(t => t < instant ? angle : angle + turn, t => t < instant ? from : to);
            var trial = new Trial(Rigs.BothPaces(Rigs.Default(field, 1).Typing(200, "mode " + mode))[i % 2]);

            // A row's time is rounded, so one next to the jump may belong to its other side.
            Row[] firstAngles = [.. trial.Rows.Where(row => row.Time > (1000 * instant) + 3 && row.Angle is not null).Take(2)];
            Assert.All(trial.Rows.Where(row => Math.Abs(row.Time - (1000 * instant)) > 3), row =>
            {
                // A leap of the angle at the very instant of a jump can pass for a violent move, and the next sample for its dead stop.
                // Half a turn in 10 ms carries an angle by up to 9° to its whole millisecond.
                bool followsLeap = turn != 0 && firstAngles.Contains(row);
                Assert.InRange(field.AngleError(row), 0, followsLeap ? 9 : 0.15);
                Assert.InRange(field.FieldError(row), 0, followsLeap ? 0.3 * to : 0.02);
            });
            trial.Flows(from: 850, Limits.GapWhileSettling);
        }
    }

    [Theory]
    [InlineData(20, 2, 1490)]
    [InlineData(5, 2, 1490)]
    [InlineData(20, 8, 600)]
    public void AFlawedSensorLosesNoRowsAndDoesNotHunt(double millitesla, double offsetPercent, double topSpeed)
    {
        foreach (double rpm in ((double[])[5, 60, 310, -600, 745, 1490]).Where(rpm => rpm <= topSpeed))
        {
            var trial = new Trial(Rigs.Default(new Magnet(millitesla, rpm), 3), bench => bench.Chip.Spoil(offset: 10 * offsetPercent * millitesla));
            trial.Flows(from: 700, longestGap: 35);
            Assert.InRange(trial.Between(700).DistinctBy(row => row.Gain).Count(), 1, 2);
        }
    }

    [Theory]
    [InlineData("single")]
    [InlineData("burst")]
    public void TheGainFollowsASweepWithoutHunting(string mode)
    {
        // Up from 3 to 49 mT and back, with a ripple of 3 % that crosses each threshold many times.
        var sweep = new Motion(t => 30 * t, t => (26 - (23 * Math.Cos(t * Math.PI / 10))) * (1 + (0.03 * Math.Sin(9 * t))));
        var trial = new Trial(Rigs.Default(sweep, 20).Typing(200, "mode " + mode));
        List<int> steps = [.. trial.Rows.Zip(trial.Rows.Skip(1), (earlier, later) => Math.Sign(later.Gain!.Value - earlier.Gain!.Value)).Where(step => step != 0)];
        Assert.Equal(steps.Order(), steps);
        Assert.Equal((7, 0, 7), (trial.Rows[5].Gain, trial.Rows.Min(row => row.Gain), trial.Rows[^1].Gain));
        Assert.InRange(trial.WorstAngleError(), 0, 0.15);
        trial.Flows(from: 700, longestGap: 35);
    }

    [Fact]
    public void AMagnetThatComesBackMayHaveTurned()
    {
        var trial = new Trial(Rigs.Default(new Motion(_ => 100, t => t is > 0.8 and < 1.1 ? 0 : 20)));
        Assert.All(trial.Between(830, 1090), row => Assert.Equal("nomagnet", row.Status));
        Assert.Equal(1, trial.Said("turns may have been missed"));
        trial.Flows(from: 1200, Limits.GapWhileSettling);
    }
}
