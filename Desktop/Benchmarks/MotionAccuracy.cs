using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>How RotaryDemo and the plain way follow each move, at each board's pace, on I2C, with a typical part and a perfect magnet.</summary>
internal static class MotionAccuracy
{
    private const long From = 1000;
    private const long To = 6000;

    private static readonly SimulationOptions Typical = new() { TypicalPart = true };

    // The part's own flaws would hide what the motion costs.
    private static readonly Trial Calibrating = new(Typical.Typing(1000, "calibrate spin").Typing(14_000, "save") with { Field = Motion.Steady(130), Seconds = 15 });

    public static void Print()
    {
        foreach (Processor processor in Trial.Processors)
        {
            Table.Head($"{processor.Name} (the plain way)", "Rows a second", "With an angle, %", "Error, °", "Turns lost", "Mean speed's error, rpm");
            foreach (double rpm in (double[])[0, 60, 600, 1500, 2400])
            {
                Print(Name(rpm), Spin(processor, rpm), SpinPlainly(processor, rpm));
            }

            SimulationOptions board = Typical.On(processor);
            foreach (Move move in Moves.Catalogue)
            {
                Print(move.Name, Follow(board, move), Tracking.FollowPlainly(board, move));
            }

            Move clicks = Moves.Detents(30, milliseconds: 20, perSecond: 10, seconds: 3.5);
            Tracking plain = Tracking.Of(PlainWay.Run(board.Following(clicks), rate: 10), clicks.Motion, Move.JudgedFrom, clicks.JudgedTo, Tracking.AnyDelay);
            Print($"`rate 10`: {clicks}", Follow(board.Typing(200, "rate 10"), clicks), plain);
        }
    }

    /// <summary>The errors alone, for one move of each kind.</summary>
    public static void PrintSummary()
    {
        Processor[] processors = [Processor.Esp32, Processor.Stm32];
        Table.Head(["Error, °", .. processors.Select(processor => processor.Name), "The plain way"]);
        foreach (double rpm in (double[])[0, 600, 1500])
        {
            Table.Row([Name(rpm), .. processors.Select(processor => Error(Spin(processor, rpm))), Error(SpinPlainly(Processor.Esp32, rpm))]);
        }

        foreach (Move move in (Move[])[Moves.Detents(15, milliseconds: 20, perSecond: 8), Moves.Flicks(720, milliseconds: 300), Moves.Stepper(7.5, perSecond: 120, ringHertz: 150), Moves.Shake(10, hertz: 30)])
        {
            Table.Row([move.Name, .. processors.Select(processor => Error(Follow(Typical.On(processor), move))), Error(Tracking.FollowPlainly(Typical.On(Processor.Esp32), move))]);
        }

        static string Error(Tracking run) => $"{run.Error:F2}{(run.TurnsLost > 0 ? ", turns lost" : "")}{(run.AngleShare < 1 ? ", angles missing" : "")}";
    }

    /// <summary>In degrees, at a steady speed.</summary>
    public static (double Ours, double Plain) SpinErrors(Processor processor, double rpm) => (Spin(processor, rpm).Error, SpinPlainly(processor, rpm).Error);

    private static string Name(double rpm) => rpm == 0 ? "At rest" : $"Steady, {rpm:N0} rpm";

    private static void LoadCalibration(Workbench bench) => Calibrating.CopyNvramTo(bench.Chip);

    private static Tracking Follow(SimulationOptions board, Move move) => Tracking.Follow(board, move, LoadCalibration).Tracking;

    private static Tracking Spin(Processor processor, double rpm) => Judge(new Trial(Spinning(processor, rpm), LoadCalibration), Tracking.MostDelay);

    private static Tracking SpinPlainly(Processor processor, double rpm) => Judge(PlainWay.Run(Spinning(processor, rpm)), Tracking.AnyDelay);

    // A little off the round figure, so that the samples meet every angle.
    private static SimulationOptions Spinning(Processor processor, double rpm) => Typical.On(processor) with { Field = Motion.Steady(1.003 * rpm, 40), Seconds = 6.2 };

    private static Tracking Judge(Trial spin, double mostDelay) => Tracking.Of(spin, (Motion)spin.Field, From, To, mostDelay);

    private static void Print(string name, Tracking ours, Tracking plain)
    {
        Table.Row(name, Both(run => run.Rows, "0"), Both(run => Math.Floor(100 * run.AngleShare), "0"), Both(run => run.Error, "0.00"), Both(run => run.TurnsLost, "0"), Both(run => Math.Abs(run.RpmError), "0.0"));

        string Both(Func<Tracking, double> figure, string format) => $"{figure(ours).ToString(format)} ({figure(plain).ToString(format)})".Replace("NaN", "none");
    }
}
