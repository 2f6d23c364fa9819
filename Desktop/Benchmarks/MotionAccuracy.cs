using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>How RotaryDemo and the plain way follow each move, at each board's pace, on I2C and with a perfect magnet.</summary>
internal static class MotionAccuracy
{
    public static void Print()
    {
        foreach (Processor processor in Trial.Processors)
        {
            SimulationOptions board = new SimulationOptions().On(processor);
            Table.Head($"{processor.Name} (the plain way)", "Rows a second", "With an angle, %", "Error, °", "Turns lost", "Mean speed's error, rpm");
            foreach (double rpm in (double[])[0, 60, 600, 1500, 2400])
            {
                var shaft = Motion.Steady(1.003 * rpm, 40);
                SimulationOptions spin = board with { Field = shaft, Seconds = 6.2 };
                Print(rpm == 0 ? "At rest" : $"Steady, {rpm} rpm", Tracking.Of(new Trial(spin), shaft, 1000, 6000), Tracking.Of(PlainWay.Run(spin), shaft, 1000, 6000, Tracking.AnyDelay));
            }

            foreach (Move move in Moves.Catalogue)
            {
                Print(move.Name, Tracking.Follow(board, move).Tracking, Tracking.FollowPlainly(board, move));
            }

            Move clicks = Moves.Detents(30, milliseconds: 20, perSecond: 10, seconds: 3.5);
            Tracking plain = Tracking.Of(PlainWay.Run(board.Following(clicks), rate: 10), clicks.Motion, Move.JudgedFrom, clicks.JudgedTo, Tracking.AnyDelay);
            Print($"`rate 10`: {clicks}", Tracking.Follow(board.Typing(200, "rate 10"), clicks).Tracking, plain);
        }
    }

    private static void Print(string name, Tracking ours, Tracking plain)
    {
        Table.Row(name, Both(run => run.Rows, "0"), Both(run => Math.Floor(100 * run.AngleShare), "0"), Both(run => run.Error, "0.00"), Both(run => run.TurnsLost, "0"), Both(run => Math.Abs(run.RpmError), "0.0"));

        string Both(Func<Tracking, double> figure, string format) => $"{figure(ours).ToString(format)} ({figure(plain).ToString(format)})".Replace("NaN", "none");
    }
}
