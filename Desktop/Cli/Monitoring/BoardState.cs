using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Monitoring;

/// <summary>What is known of the board at one moment. It never changes, so the view can draw it while the next lines arrive.</summary>
internal sealed partial record BoardState
{
    private const int MessagesKept = 100;
    private const int RateWindowMs = 1000;

    public Sample? Latest { get; private init; }

    /// <summary>By the board's clock. Below the sampling rate when the baud rate is too low for every row.</summary>
    public double? RowsPerSecond { get; private init; }

    /// <summary>The sampling rate from the last reply to <c>info</c>, until a command changes it.</summary>
    public double? SamplingHz { get; private init; }

    /// <summary>Null unless a calibration is under way.</summary>
    public int? CalibrationPercent { get; private init; }

    /// <summary>The latest messages and typed commands, oldest first.</summary>
    public ImmutableList<string> Messages { get; private init; } = [];

    /// <summary>Why no samples are coming, or null.</summary>
    public string? Problem { get; init; }

    private (long StartMs, int Rows) Window { get; init; }

    public BoardState WithSample(Sample sample)
    {
        if (Latest is not { } previous || sample.TimeMs < previous.TimeMs)
        {
            BoardState start = Latest is null ? this : Forgetting();
            return start with { Latest = sample, Window = (sample.TimeMs, 0) };
        }

        long elapsedMs = sample.TimeMs - Window.StartMs;
        return elapsedMs < RateWindowMs
            ? this with { Latest = sample, Window = (Window.StartMs, Window.Rows + 1) }
            : this with { Latest = sample, Window = (sample.TimeMs, 0), RowsPerSecond = 1000.0 * (Window.Rows + 1) / elapsedMs };
    }

    /// <param name="text">What follows the '#'.</param>
    public BoardState WithMessage(string text)
    {
        if (Progress().Match(text) is { Success: true } progress)
        {
            return this with { CalibrationPercent = Math.Min(100, int.Parse(progress.Groups[1].ValueSpan, CultureInfo.InvariantCulture)) };
        }

        return WithNote($"# {text}") with
        {
            CalibrationPercent = EndOfCalibration().IsMatch(text) ? null : CalibrationPercent,
            SamplingHz = Rate().Match(text) is { Success: true } rate ? double.Parse(rate.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                : ChangeOfRate().IsMatch(text) ? null : SamplingHz,
        };
    }

    public BoardState WithNote(string note) =>
        this with { Messages = (Messages.Count < MessagesKept ? Messages : Messages.RemoveAt(0)).Add(note) };

    /// <summary>After a restart or a lost connection only the messages still hold.</summary>
    public BoardState Forgetting() => new() { Messages = Messages, Problem = Problem };

    [GeneratedRegex("^calibrating ([0-9]{1,3}) ?%")]
    private static partial Regex Progress();

    // Other errors, and a second "calibrate", leave it running.
    [GeneratedRegex("^(ok (calibrated|cancel)|error calibrate: (?!one is already|the form is))")]
    private static partial Regex EndOfCalibration();

    // The firmware says 0.0 until it has run for a second.
    [GeneratedRegex(@"^rate: (?!0\.0 )([0-9]{1,6}(\.[0-9]+)?) Hz")]
    private static partial Regex Rate();

    [GeneratedRegex("^ok (rate|filter|mode|defaults)")]
    private static partial Regex ChangeOfRate();
}
