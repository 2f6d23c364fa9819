using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks.Docs;

/// <summary>The README's table: a few figures of the others, for an ESP32.</summary>
internal static class Headlines
{
    public static void Print()
    {
        Table.Head("", "This firmware", "The plain formula");
        PrintMounting();

        (double ours, double plain) = MotionAccuracy.SpinErrors(Processor.Esp32, 1500);
        Table.Row("[A shaft at 1,500 rpm](docs/accuracy.md#in-motion)", $"{ours:F2}°", $"{plain:F0}°");

        (ours, plain) = PositionAccuracy.Errors(SliderMechanism.Fader, 9);
        Table.Row("[A slider of 20 mm](docs/slider.md#accuracy-and-limits), −20 to 70 °C", $"{ours:F2} mm from 9 points", $"{plain:F1} mm");

        (ours, plain) = PositionAccuracy.Errors(StickMechanism.PivotAtChip, 13);
        Table.Row("[A stick that pivots at the chip](docs/joystick.md#accuracy-and-limits), −20 to 70 °C", $"{ours:F1} % from 13 points", $"{plain:F0} %");

        SimulationOptions board = Rates.Spin.On(Processor.Esp32);
        Table.Row(
            "[Angles a second](docs/performance.md#rates): by default; at most",
            $"{Rates.Rate(new Trial(board))}; {Rates.Rate(new Trial(board.FlatOut("single")))}",
            $"{Rates.Rate(PlainWay.Run(board))}; {PlainWay.BestRate(board):F0}");
    }

    private static void PrintMounting()
    {
        Build build = CalibrationTrial.TypicalBuild(Mountings.Poor);
        double[] errors = [.. BuildAccuracy.Methods.Select(method => Worst(method.Run(build)))];
        Table.Row(
            "[A badly mounted magnet](docs/accuracy.md#real-mountings), −20 to 70 °C",
            $"{errors[0]:F2}° after one turn by hand; {errors.Skip(1).Max():F2}° after a spin or 8 known points",
            $"{CalibrationTrial.None(BuildAccuracy.Board, build).Error:F1}°");

        static double Worst(CalibrationTrial trial) => BuildAccuracy.Temperatures.Max(trial.ErrorAt);
    }
}
