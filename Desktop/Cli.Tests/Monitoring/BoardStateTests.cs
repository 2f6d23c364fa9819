using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Monitoring;
using Mlx90393.Cli.Monitoring.Views;

namespace Mlx90393.Cli.Tests.Monitoring;

public class BoardStateTests
{
    [Theory]
    [InlineData(10, 1, 100)]
    [InlineData(1, 2, 2000)]
    [InlineData(2000, 1, 0.5)]
    public void CountsRowsByTheBoardsClock(int stepMs, int rowsPerStep, double expected)
    {
        BoardState state = Enumerable.Range(0, 5000).Aggregate(new BoardState(), (s, i) => s.WithSample(At(i / rowsPerStep * stepMs)));

        Assert.Equal(expected, state.RowsPerSecond);
    }

    [Fact]
    public void ARestartEndsWhatWasUnderWay()
    {
        BoardState state = new BoardState().WithSample(At(5000)).WithSample(At(6000)).WithMessage("calibrating 40%").WithSample(At(50));

        Assert.Null(state.CalibrationPercent);
        Assert.Null(state.RowsPerSecond);
    }

    [Theory]
    [InlineData("ok info", 40)]
    [InlineData("calibrating 50%", 50)]
    [InlineData("error unknown command; 'help' lists them", 40)]
    [InlineData("error calibrate: one is already running", 40)]
    [InlineData("error calibrate: the form is 'calibrate'", 40)]
    [InlineData("ok calibrated: residual 0.010 deg", null)]
    [InlineData("ok cancel", null)]
    [InlineData("calibration ended: no magnet; the old calibration stays", null)]
    [InlineData("error calibrate: no magnet; the old calibration stays", null)]
    public void FollowsACalibration(string message, int? percent) =>
        Assert.Equal(percent, new BoardState().WithMessage("calibrating 40%").WithMessage(message).CalibrationPercent);

    [Fact]
    public void KeepsTheSamplingRateUntilItIsChanged()
    {
        BoardState state = new BoardState().WithMessage("rate: 99.5 Hz achieved, 100 set").WithMessage("ok info");

        Assert.Equal(99.5, state.SamplingHz);
        Assert.Null(state.WithMessage("ok rate 50").SamplingHz);
        Assert.Null(new BoardState().WithMessage("rate: 0.0 Hz achieved, 100 set").SamplingHz);
    }

    [Fact]
    public void KeepsOnlyTheLatestMessages()
    {
        BoardState state = Enumerable.Range(0, 1000).Aggregate(new BoardState(), (s, i) => s.WithMessage($"{i}"));

        Assert.Equal(Enumerable.Range(900, 100).Select(i => $"# {i}"), state.History);
    }

    // The field is 20 mT, with a second harmonic of 2 mT for three turns and of 1 mT after them.
    [Theory]
    [InlineData(3.6)]
    [InlineData(-0.5)]
    [InlineData(87)]
    public void KnowsTheLeastAndGreatestFieldOfTheLastTurn(double degreesARow)
    {
        int rows = Math.Max(40, (int)Math.Abs(370 / degreesARow));
        IEnumerable<double> positions = Enumerable.Range(0, 4 * rows).Select(i => i * degreesARow);

        LastTurn turn = positions.Index().Aggregate(new LastTurn(), (t, p) => t.With(At(p.Item, 20 + ((p.Index < 3 * rows ? 2 : 1) * double.CosPi(p.Item / 90)))));

        Assert.True(turn.IsWhole);
        Assert.Equal(19, turn.LeastMt, 0.06);
        Assert.Equal(21, turn.GreatestMt, 0.06);
        Assert.Equal(5, turn.RipplePercent, 0.3);
    }

    [Fact]
    public void RockingToAndFroMakesNoWholeTurn() =>
        Assert.False(Enumerable.Range(0, 5000).Aggregate(new LastTurn(), (t, i) => t.With(At(150 * Math.Sin(i / 50.0), 20))).IsWhole);

    private static Sample At(double positionDeg, double fieldMt) =>
        new(0, (float)(positionDeg - (360 * Math.Floor(positionDeg / 360))), (int)Math.Floor(positionDeg / 360), 0, (float)fieldMt, 2, SampleStatus.Ok);

    private static Sample At(long timeMs) => new(timeMs, 0, 0, 0, 20, 2, SampleStatus.Ok);
}
