using Mlx90393.Simulation;

namespace Mlx90393.Tests.World;

public class MechanismTests
{
    [Fact]
    public void OnItsAxisTheMagnetGivesTheTextbookField()
    {
        // Half the remanence, times the difference of the cosines under which the two faces' rims are seen.
        double expected = 1_250_000 / 2 * ((9.5 / double.Hypot(9.5, 3)) - (6.5 / double.Hypot(6.5, 3)));

        AssertNear(new(0, 0, expected), SliderMechanism.Fader.FieldAt(new(10)), 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FromAfarItIsADipole(bool isLying)
    {
        var slider = new SliderMechanism(SliderMechanism.Fader.Mounting with { Gap = isLying ? 77 : 78.5 }) { IsLying = isLying, Travel = 120 };

        // The magnet is 60 mm along and 80 mm up, so 100 mm away.
        double scale = 1_250_000 * (Math.PI * 3 * 3 * 3) / (4 * Math.PI * 1e6);
        Vector axis = isLying ? new(1, 0, 0) : new(0, 0, 1);
        AssertNear(scale * ((3 * (isLying ? 0.6 : 0.8) * new Vector(0.6, 0, 0.8)) - axis), slider.FieldAt(new(120)), 0.005);
    }

    [Fact]
    public void WithThePivotAtTheChipTheFieldPointsAlongTheStick()
    {
        StickMechanism stick = StickMechanism.PivotAtChip with { ChipTurn = 30 };

        AssertNear(stick.FieldAt(default).Tilted(25, 90 - 30), stick.FieldAt(new(0, 1)), 1e-6);
    }

    [Fact]
    public void APushAtTheCentreNarrowsTheGap()
    {
        StickMechanism stick = StickMechanism.Gimbal;

        AssertNear((stick with { Mounting = stick.Mounting with { Gap = 6 } }).FieldAt(default), stick.FieldAt(new(0, 0, 0.5)), 1e-9);
    }

    [Fact]
    public void OnlyASquareGateReachesTheCorners()
    {
        Assert.Equal(Math.Sqrt(0.5), StickMechanism.Gimbal.WithinGate(new(1, 1)).Y, 1e-9);
        Assert.Equal(new(1, -1), (StickMechanism.Gimbal with { HasSquareGate = true }).WithinGate(new(2, -2)));
    }

    [Fact]
    public void TheHandRestsAtEachPointWhenItTypesIt()
    {
        var hand = new Hand(SliderMechanism.Fader);
        hand.Calibrate(500, SliderMechanism.Fader.Points(3));

        Assert.Equal(["calibrate points", "point 0", "point 10", "point 20", "done"], hand.Input.Select(line => line.Text));
        Assert.Equal([0, 10, 20], hand.Input.Skip(1).SkipLast(1).Select(line => hand.PlaceAt(line.Milliseconds - 250).X));
        Assert.Equal([0, 10, 20], hand.Input.Skip(1).SkipLast(1).Select(line => hand.PlaceAt(line.Milliseconds + 50).X));
    }

    private static void AssertNear(Vector expected, Vector actual, double share) =>
        Assert.True((actual - expected).Length <= share * expected.Length, $"Expected {expected}, but got {actual}.");
}
