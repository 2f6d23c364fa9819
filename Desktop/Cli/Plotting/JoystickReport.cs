using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>A stick's two axes, its presses and its field over time, and its path.</summary>
internal sealed class JoystickReport(Log<JoystickSample> log) : IReport
{
    private const double Reach = 1.15;

    public byte[] Draw()
    {
        var overTime = new TimeCharts<JoystickSample>(log);
        Plot pressed = overTime.Chart("Pressed", sample => sample.Pressed).WithRange(0, 1, leastMargin: 0);
        pressed.Axes.Left.SetTicks([0, 1], ["0", "1"]);
        return Picture.Draw(
            [
                overTime.Chart("x", sample => sample.X).WithRange(-1, 1, leastMargin: 0),
                overTime.Chart("y", sample => sample.Y).WithRange(-1, 1, leastMargin: 0),
                pressed,
                overTime.CloseUp("Field (mT)", sample => sample.FieldMt, leastMargin: 0.05, withLegend: true),
            ],
            [Path()]);
    }

    public void Summarize(Summary summary)
    {
        IEnumerable<float> pressed = log.Samples.Select(sample => sample.Pressed).Where(float.IsFinite);
        summary.Samples(log);
        summary.Spread("x", log.Samples.Select(sample => sample.X), "0.000", "");
        summary.Spread("y", log.Samples.Select(sample => sample.Y), "0.000", "");
        summary.Line("presses", $"{pressed.Prepend(0).Zip(pressed).Count(pair => pair.Second > pair.First)}");
        summary.Spread("field", log.Samples.Select(sample => sample.FieldMt), "0.00", " mT");
    }

    private Plot Path()
    {
        Plot plot = Theme.Chart("y against x");
        Locus.AddCircle(plot, radius: 1);
        foreach ((int pressed, string name, Color color) in new[] { (0, "not pressed", Theme.Blue), (1, "pressed", Theme.Orange) })
        {
            Locus.AddDots(plot, log.Samples.Where(sample => sample.Pressed == pressed).Select(sample => new Coordinates(sample.X, sample.Y)), Reach, color);
            plot.AddKey(name, color);
        }

        return Locus.Frame(plot, Coordinates.Origin, Reach);
    }
}
