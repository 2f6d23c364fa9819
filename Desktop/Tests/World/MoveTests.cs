using Mlx90393.Simulation;

namespace Mlx90393.Tests.World;

public class MoveTests
{
    [Fact]
    public void EachMoveGoesAsFarAsItsNumbersSay()
    {
        Assert.Equal(0, Travel(Moves.Shake(10, hertz: 30)), 1e-6);
        Assert.Equal(15 * 20 * 3, Travel(Moves.Detents(15, milliseconds: 10, perSecond: 20)), 1e-6);
        Assert.Equal(2 * 200, Travel(Moves.Flicks(200, milliseconds: 150)), 1e-6);
        Assert.Equal(7.5 * 120 * 3, Travel(Moves.Stepper(7.5, perSecond: 120, ringHertz: 150)), 0.001);
        Assert.Equal(90, Travel(Moves.Servo(90)), 0.001);
        Assert.Equal(6 * 1400 * 2, Travel(Moves.Motor(1400)), 0.1);

        static double Travel(Move move) => move.Motion.PositionAt(long.MaxValue) - move.Motion.PositionAt(0);
    }

    [Fact]
    public void NoMoveJumpsOrPassesItsTopSpeed()
    {
        foreach (Move move in Moves.Catalogue.Concat(Enumerable.Range(1, 20).Select(seed => Moves.Random(seed, topRpm: 1500))))
        {
            Motion motion = move.Motion;
            double rpm = Enumerable.Range(0, 4500).Max(ms => Math.Abs(motion.PositionAt(1000L * (ms + 1)) - motion.PositionAt(1000L * ms))) / 0.006;
            Assert.True(rpm <= 1501, $"{move} reaches {rpm:F0} rpm.");
        }
    }
}
