using System.Collections.Immutable;
using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Monitoring.Views;

namespace Mlx90393.Cli.Monitoring;

/// <summary>What is known of the board at one moment. It never changes, so the view can draw it while the next lines arrive.</summary>
internal sealed record BoardState
{
    private const int LinesKept = 100;
    private const int RateWindowMs = 1000;

    public ISample? Latest { get; private init; }

    public IView View { get; private init; } = new RotaryView();

    /// <summary>By the board's clock. Below the sampling rate when the baud rate is too low for every row.</summary>
    public double? RowsPerSecond { get; private init; }

    /// <summary>The sampling rate from the last reply to <c>info</c>, until a command changes it.</summary>
    public double? SamplingHz { get; private init; }

    /// <summary>Null unless a calibration is under way.</summary>
    public int? CalibrationPercent { get; private init; }

    /// <summary>What the firmware said of the present fault, or null.</summary>
    public string? FaultCause { get; private init; }

    /// <summary>How many lines have passed their checksum, and how many have not.</summary>
    public (int Good, int Bad) Checksums { get; init; }

    /// <summary>The latest messages, typed commands and notices, oldest first.</summary>
    public ImmutableList<string> History { get; private init; } = [];

    /// <summary>The lines of the reply to the last typed command, as far as it has come.</summary>
    public IEnumerable<string> LastReply
    {
        get
        {
            string[] since = History.FindLastIndex(line => line.StartsWith('>')) is >= 0 and int command ? [.. History.Skip(command + 1)] : [];
            return Array.FindIndex(since, line => Messages.ClosesReply(line.TrimStart('#', ' '))) is >= 0 and int last ? since[..(last + 1)] : since;
        }
    }

    /// <summary>Why no samples are coming, or null.</summary>
    public string? Problem { get; init; }

    private (long StartMs, int Rows) Window { get; init; }

    public BoardState WithFormat(StreamFormat format) =>
        format == View.Format ? this : this with { View = IView.For(format), CalibrationPercent = null };

    public BoardState WithSample(ISample sample)
    {
        BoardState state = (sample.TimeMs < Latest?.TimeMs ? Forgetting() : this).WithFormat(sample.Format);
        long elapsedMs = sample.TimeMs - state.Window.StartMs;
        bool windowIsFull = state.Latest is not null && elapsedMs >= RateWindowMs;
        return state with
        {
            Latest = sample,
            View = state.View.With(sample),
            FaultCause = state.Latest?.Status == SampleStatus.Fault && sample.Status != SampleStatus.Fault ? null : state.FaultCause,
            RowsPerSecond = windowIsFull ? 1000.0 * (state.Window.Rows + 1) / elapsedMs : state.RowsPerSecond,
            Window = windowIsFull || state.Latest is null ? (sample.TimeMs, 0) : (state.Window.StartMs, state.Window.Rows + 1),
        };
    }

    /// <param name="text">What follows the '#'.</param>
    public BoardState WithMessage(string text) => Messages.CalibrationPercent(text) is { } percent
        ? (text.EndsWith('%') ? this : WithNote($"# {text}")) with { CalibrationPercent = percent }
        : WithNote($"# {text}") with
        {
            CalibrationPercent = Messages.EndsCalibration(text) ? null : CalibrationPercent,
            View = WithFormat(Messages.Sensed(text) ?? View.Format).View.With(text),
            SamplingHz = Messages.SamplingHz(text) ?? (Messages.ChangesRate(text) ? null : SamplingHz),
            FaultCause = Messages.FaultCause(text) ?? FaultCause,
        };

    public BoardState WithNote(string note) => this with { History = (History.Count < LinesKept ? History : History.RemoveAt(0)).Add(note) };

    /// <summary>After a restart or a lost connection only the history and the counts still hold.</summary>
    public BoardState Forgetting() => new() { History = History, Problem = Problem, Checksums = Checksums, View = IView.For(View.Format) };
}
