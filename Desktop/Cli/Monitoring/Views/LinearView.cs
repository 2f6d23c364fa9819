using System.Collections.Immutable;
using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;
using static Mlx90393.Cli.Monitoring.Views.Readings;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>A slider's position as a bar and a trace.</summary>
internal sealed record LinearView : IView
{
    private const int RowsKept = 200;
    private const int BarWidth = 35;

    // No row tells the travel, so the bar's scale grows in these steps to hold every position seen.
    private const double ScaleStepMm = 5;

    public StreamFormat Format => StreamFormat.Linear;

    public string? InBrief => Latest is { PositionMm: not float.NaN } now ? $"{now.PositionMm:0.000} mm   {now.FieldMt:0.00} mT   {now.Status.Name()}" : null;

    private LinearSample? Latest { get; init; }

    private ImmutableArray<double> Positions { get; init; } = [];

    private (double Lowest, double Highest) Seen { get; init; } = (double.NaN, double.NaN);

    public IView With(ISample sample)
    {
        var now = (LinearSample)sample;
        return this with
        {
            Latest = now,
            Positions = float.IsNaN(now.PositionMm) ? [] : [.. Positions.TakeLast(RowsKept - 1), now.PositionMm],
            Seen = (double.MinNumber(Seen.Lowest, now.PositionMm), double.MaxNumber(Seen.Highest, now.PositionMm)),
        };
    }

    public IView With(string message) => Format.Adjustment(message) is null ? this : new LinearView { Latest = Latest };

    public IRenderable Picture()
    {
        var canvas = new BrailleCanvas();
        canvas.Trace(Positions, RowsKept, firstLine: 1, lines: 7, Color.DeepSkyBlue1);
        return canvas.ToText();
    }

    public void Describe(Readings readings)
    {
        // Rounded first, so that noise at an end of the travel does not add a step.
        double from = ScaleStepMm * Math.Floor(Math.Round(Seen.Lowest) / ScaleStepMm);
        double to = Math.Max(from + ScaleStepMm, ScaleStepMm * Math.Ceiling(Math.Round(Seen.Highest) / ScaleStepMm));
        string start = $"{from:0;-0;0}";
        readings.Add("Position", Value(Latest?.PositionMm, "0.000", " mm"));
        readings.Add("", Bar(0, ((Latest?.PositionMm ?? double.NaN) - from) / (to - from), BarWidth, Color.DeepSkyBlue1));
        readings.Add("", double.IsNaN(from) ? "" : start + $"{to:0;-0;0} mm".PadLeft(BarWidth - start.Length));
        readings.Add("Seen", Value(Seen.Lowest, "0.000", $" to {Seen.Highest:0.000} mm"));
        readings.AddField(Latest?.FieldMt, Latest);
        readings.Add("", Advice.On(Latest?.Status));
    }
}
