using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>Where RotaryDemo is nearest to the plain way: in fast vibration, and in rough motion of a mounted magnet.</summary>
internal static class RoughAccuracy
{
    private static readonly Move[] RoughMoves = [.. Moves.Catalogue, .. Enumerable.Range(1, 33).Select(seed => Moves.Random(seed, topRpm: 1200))];

    public static void Print()
    {
        double[] frequencies = [7, 20, 30, 40, 50, 60, 75, 90, 120, 220];
        Table.Head(["Error over the plain way's, by Hz", .. frequencies.Select(hertz => $"{hertz}")]);
        foreach (Processor processor in Trial.Processors)
        {
            // A little off the round figure, so that the samples meet every phase.
            Table.Row([processor.Name, .. frequencies.Select(hertz => $"{ErrorRatio(processor, hertz + 0.7):F1}")]);
        }

        Table.Head([$"Of {RoughMoves.Length} moves: lost a turn (the plain way); rows without an angle", .. Trial.Processors.Select(processor => processor.Name)]);
        PrintLosses("Chip 0.5 mm and magnet 0.25 mm off the axis", Mountings.Ordinary, 1);
        PrintLosses("Chip 1 mm and magnet 0.5 mm off the axis", Mountings.Poor, 1);
        PrintLosses("Chip 2 mm off the axis", Mountings.ChipFarOff, 1);
        PrintLosses("Beside a ring", Mountings.BesideRing, -1);
        PrintLosses("Beside a ring, calibrated", Mountings.BesideRing, -1, CalibrationTrial.Saved(Mountings.BesideRing));
    }

    private static double ErrorRatio(Processor processor, double hertz)
    {
        SimulationOptions board = new SimulationOptions().On(processor);
        Move[] moves = [.. from degrees in (double[])[3, 20, 40, 65, 88, 135] select Moves.Shake(4, hertz, seconds: 3) with { From = degrees }];
        return moves.Sum(move => Tracking.Follow(board, move).Tracking.Error) / moves.Sum(move => Tracking.FollowPlainly(board, move).Error);
    }

    private static void PrintLosses(string name, Mounting mounting, int direction, Action<Workbench>? prepare = null) => Table.Row([name, .. Trial.Processors.Select(processor =>
    {
        (int lost, int silent, int plain, int blank) = (0, 0, 0, 0);
        foreach (Move move in RoughMoves)
        {
            SimulationOptions options = new SimulationOptions().On(processor).Following(move) with { Field = new MountedMagnet(mounting, move.Motion) };
            Motion field = (move with { Travel = t => direction * move.Travel(t) }).Motion;
            bool Loses(Trial trial) => Tracking.Of(trial, field, Move.JudgedFrom, move.JudgedTo).TurnsLost > 0;
            var ours = new Trial(options, prepare);
            if (Loses(ours))
            {
                lost++;
                silent += ours.Messages.Exists(message => message.Contains("missed", StringComparison.Ordinal)) ? 0 : 1;
            }

            plain += Loses(PlainWay.Run(options)) ? 1 : 0;
            blank += ours.Rows.Count(row => row.Angle is null);
        }

        return $"{lost}{(silent > 0 ? $", {silent} with no warning" : "")} ({plain}); {blank}";
    })]);
}
