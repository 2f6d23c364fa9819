using System.Collections.Immutable;
using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;
using static Mlx90393.Cli.Monitoring.Views.Readings;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>Each axis as a trace and as a bar within its range, with its mean and its noise.</summary>
internal sealed record FieldView : IView
{
    private const int RowsKept = 100;
    private const int LinesPerAxis = 3, BarWidth = 31;

    private static readonly Color[] Colors = [Color.DeepSkyBlue1, Color.Orange1, Color.SpringGreen3];

    public StreamFormat Format => StreamFormat.Field;

    public string? InBrief => Latest is { Status: SampleStatus.Ok } now ? $"X {now.X:0.0}   Y {now.Y:0.0}   Z {now.Z:0.0} µT   {now.Celsius:0.0} °C" : null;

    private FieldSample? Latest { get; init; }

    /// <summary>The latest good rows, since the last change of a setting.</summary>
    private ImmutableArray<FieldSample> Rows { get; init; } = [];

    /// <summary>No row shows it, so it is null until the firmware has named it.</summary>
    private int? Resolution { get; init; }

    public IView With(ISample sample)
    {
        var now = (FieldSample)sample;
        return this with { Latest = now, Rows = now.Status == SampleStatus.Ok ? [.. Rows.TakeLast(RowsKept - 1), now] : [] };
    }

    public IView With(string message) => this with
    {
        Rows = Format.Adjustment(message) is null ? Rows : [],
        Resolution = Messages.Accepted(message) == "defaults" ? AxisRange.UsualResolution : Messages.Resolution(message) ?? Resolution,
    };

    public IRenderable Picture()
    {
        var canvas = new BrailleCanvas();
        for (int axis = 0; axis < 3; axis++)
        {
            canvas.Trace(Values(axis), RowsKept, firstLine: 1 + (axis * LinesPerAxis), LinesPerAxis, Colors[axis]);
        }

        return canvas.ToText();
    }

    public void Describe(Readings readings)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            DescribeAxis(readings, axis);
        }

        double azimuth = double.RadiansToDegrees(Math.Atan2(Now(1), Now(0)));
        double elevation = double.RadiansToDegrees(Math.Atan2(Now(2), double.Hypot(Now(0), Now(1))));
        readings.Add("Strength", Value(Latest?.Strength, "0.0", " µT").Append(Latest?.Celsius is { } c and not float.NaN ? $", chip at {c:0.0} °C" : "", Plain));
        readings.Add("Direction", Value((Math.Round(azimuth, 1) + 360) % 360, "0.0", $"° from X to Y, {elevation:0.0;-0.0;0.0}° to Z"));
        if (Latest is { Status: SampleStatus.Ok, Gain: { } gain })
        {
            double used = Enumerable.Range(0, 3).Max(axis => Math.Abs(Share(axis)));
            string resolution = Resolution is null ? $"if RES is {AxisRange.UsualResolution}" : $"RES {Resolution}";
            readings.Add("Range", Value(100 * used, "0", " % used").Append($" at gain {gain}, {resolution}", Faint));
        }
        else
        {
            readings.Add("Range", Latest is { Status: SampleStatus.Range, Gain: > 0 } ? new Advice("clipped: lower the gain", Color.Red) : Advice.On(Latest?.Status));
        }
    }

    private void DescribeAxis(Readings readings, int axis)
    {
        readings.Add($"{FieldSample.AxisNames[axis]}", Value(Now(axis), "0.0", " µT").Append(double.IsNaN(Range(axis)) ? "" : $" of ±{Range(axis):0}", Faint));
        readings.Add("", Bar(0.5, (1 + Share(axis)) / 2, BarWidth, Colors[axis]));
        if (Rows.Length < AxisSpread.FewestRows)
        {
            readings.Add("", "mean -, noise -");
            return;
        }

        var spread = AxisSpread.Of(Values(axis));
        readings.Add("", new Text($"mean {spread.Mean:0.0}, " + (double.IsNaN(spread.Noise) ? "moving" : $"noise {spread.Noise:0.00} rms")));
    }

    private double Now(int axis) => Latest?[axis] ?? double.NaN;

    private double Range(int axis) => Latest?.Gain is { } gain ? AxisRange.Microtesla(axis, gain, Resolution ?? AxisRange.UsualResolution) : double.NaN;

    private double Share(int axis) => Now(axis) / Range(axis);

    private double[] Values(int axis) => [.. Rows.Select(row => (double)row[axis])];
}
