using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;
using static Mlx90393.Cli.Monitoring.Views.Readings;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>A stick on a pad, with x to the right and y up.</summary>
internal sealed record JoystickView : IView
{
    private const double Centre = BrailleCanvas.Dots / 2.0, Reach = Centre - 5;
    private const int KnobRadius = 2, PressedKnobRadius = 4;
    private const int BarWidth = 31;

    public StreamFormat Format => StreamFormat.Joystick;

    public string? InBrief => Latest is { X: not float.NaN } now ? $"x {now.X:0.000}   y {now.Y:0.000}   {(IsPressed ? "pressed" : "not pressed")}" : null;

    private JoystickSample? Latest { get; init; }

    private bool IsPressed => Latest?.Pressed == 1;

    public IView With(ISample sample) => this with { Latest = (JoystickSample)sample };

    public IView With(string message) => this;

    public IRenderable Picture()
    {
        var canvas = new BrailleCanvas();
        for (double along = -Reach; along <= Reach; along++)
        {
            foreach (double across in along % 3 == 0 ? new[] { -Reach, 0, Reach } : [-Reach, Reach])
            {
                canvas.Dot(Centre + along, Centre + across, Color.Grey);
                canvas.Dot(Centre + across, Centre + along, Color.Grey);
            }
        }

        if (Latest is { X: not float.NaN, Y: not float.NaN } now)
        {
            DrawKnob(canvas, Centre + Math.Round(Reach * now.X), Centre - Math.Round(Reach * now.Y));
        }

        return canvas.ToText();
    }

    public void Describe(Readings readings)
    {
        foreach ((string name, float? value) in new[] { ("x", Latest?.X), ("y", Latest?.Y) })
        {
            readings.Add(name, Value(value, "0.000", ""));
            readings.Add("", Bar(0.5, (1 + (value ?? double.NaN)) / 2, BarWidth, Color.DeepSkyBlue1));
        }

        readings.Add("Pressed", IsPressed ? new Advice("yes", Color.Yellow) : new Advice(Latest?.Pressed == 0 ? "no" : "-", Color.Grey));
        readings.AddField(Latest?.FieldMt, Latest);
        readings.Add("", Advice.On(Latest?.Status));
    }

    private void DrawKnob(BrailleCanvas canvas, double x, double y)
    {
        int radius = IsPressed ? PressedKnobRadius : KnobRadius;
        for (int row = -radius; row <= radius; row++)
        {
            int half = (int)Math.Sqrt((radius * (radius + 1)) - (row * row));
            for (int column = -half; column <= half; column++)
            {
                canvas.Dot(x + column, y + row, IsPressed ? Color.Yellow : Color.DeepSkyBlue1);
            }
        }
    }
}
