using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>At the default settings, INT's rising edge is what sends each RM.</summary>
public class InterruptTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void NearlyEveryReadFollowsAHandledRisingEdgeInAnyMotion(BoardKind board, BusKind bus)
    {
        IField[] fields =
        [
            Motion.Steady(0, 40),
            Motion.Steady(1500),
            Motion.Steady(4000),
            new MountedMagnet(Mountings.Ordinary, Motion.Steady(600)),
            new MountedMagnet(Mountings.Poor, Moves.Flicks(720, milliseconds: 300).Motion),
            Moves.Stepper(7.5, perSecond: 120, ringHertz: 150).Motion,
        ];
        Assert.All(fields, field =>
        {
            (int reads, int driven, long risesAtStart) = (0, 0, 0);
            _ = new Trial(Rigs.On(board, bus, field, 3.5), bench =>
            {
                // A reader that went by the clock would then come too early.
                bench.Board.Timeline.At(900_000, () => bench.Chip.Traits.ClockErrorPercent = 10);
                bench.Transferred += transfer =>
                {
                    long rises = bench.Board.Pins.RisesDelivered;
                    int command = transfer.Time > 1_000_000 ? transfer.Command[0] >> 4 : 0;
                    risesAtStart = command == 3 ? rises : risesAtStart;
                    reads += command == 4 ? 1 : 0;
                    driven += command == 4 && transfer.IsSample && rises == risesAtStart + 1 ? 1 : 0;
                };
            });

            Assert.InRange(reads, 180, 255);
            Assert.InRange(driven, 0.95 * reads, reads);
        });
    }
}
