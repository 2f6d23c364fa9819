using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>The field that the rows show, at any temperature of the chip.</summary>
public class FieldOverTemperatureTests
{
    [Theory]
    [InlineData(-20, 47, false)]
    [InlineData(-20, 3, false)]
    [InlineData(70, 47, false)]
    [InlineData(-20, 40, true)]
    [InlineData(-20, 12, true)]
    [InlineData(45, 20, true)]
    [InlineData(70, 47, true)]
    public void TheFieldIsTrueWithinThreePercent(double celsius, double millitesla, bool isTypical)
    {
        var trial = new Trial(Rigs.Default(new Magnet(millitesla, 60), 2) with { TypicalPart = isTypical, Temperature = _ => celsius });
        Assert.All(trial.Rows, row => Assert.Equal(millitesla, row.Field!.Value, 0.03 * millitesla));
        Assert.All(trial.Rows, row => Assert.Equal(millitesla < 10 ? "weak" : "ok", row.Status));
    }

    [Theory]
    [InlineData("single")]
    [InlineData("burst")]
    public void WarmingUpIsFollowedWithoutALostRow(string mode)
    {
        // From -20 to 70 °C in 7.5 minutes, of which this is the middle.
        var trial = new Trial(Rigs.Default(seconds: 45).Ideal().Typing(200, "mode " + mode) with { TypicalPart = true, Temperature = seconds => 20 + (seconds / 5) });
        Assert.All(trial.Rows, row => Assert.Equal(20, row.Field!.Value, 0.6));
        trial.Flows(from: 700, Limits.GapWhileSettling);
    }
}
