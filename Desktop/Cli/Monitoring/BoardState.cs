using System.Collections.Immutable;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Monitoring;

/// <summary>What is known of the board at one moment. It never changes, so the view can draw it while the next lines arrive.</summary>
internal sealed record BoardState
{
    private const int LinesKept = 100;
    private const int RateWindowMs = 1000;
    private const int StartUpMs = 2000;
    private const int SlowRpm = 300;

    public Sample? Latest { get; private init; }

    public LastTurn LastTurn { get; private init; } = new();

    /// <summary>By the board's clock. Below the sampling rate when the baud rate is too low for every row.</summary>
    public double? RowsPerSecond { get; private init; }

    /// <summary>The sampling rate from the last reply to <c>info</c>, until a command changes it.</summary>
    public double? SamplingHz { get; private init; }

    /// <summary>Null unless a calibration is under way.</summary>
    public int? CalibrationPercent { get; private init; }

    /// <summary>Whether a calibration is in use, or null if the firmware has not said.</summary>
    public bool? IsCalibrated { get; private init; }

    /// <summary>What the firmware said of the present fault, or null.</summary>
    public string? FaultCause { get; private init; }

    /// <summary>Whether the firmware has put the present <c>range</c> rows down to the speed. Null if they began before anyone listened.</summary>
    public bool? IsTooFast { get; private init; }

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

    public BoardState WithSample(Sample sample)
    {
        BoardState state = sample.TimeMs < Latest?.TimeMs ? Forgetting() : this;
        long elapsedMs = sample.TimeMs - state.Window.StartMs;
        bool windowIsFull = state.Latest is not null && elapsedMs >= RateWindowMs;
        return state with
        {
            Latest = sample,
            LastTurn = state.LastTurn.With(sample),
            FaultCause = state.Latest?.Status == SampleStatus.Fault && sample.Status != SampleStatus.Fault ? null : state.FaultCause,
            IsTooFast = state.IsTooFastAfter(sample),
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
            IsCalibrated = Messages.HasCalibration(text) ?? IsCalibrated ?? (Messages.SaysNothingSaved(text) ? false : null),
            LastTurn = Messages.Adjustment(text) is null ? LastTurn : new LastTurn(),
            SamplingHz = Messages.SamplingHz(text) ?? (Messages.ChangesRate(text) ? null : SamplingHz),
            FaultCause = Messages.FaultCause(text) ?? FaultCause,
            IsTooFast = Messages.SaysTooFast(text) ? true : IsTooFast,
        };

    public BoardState WithNote(string note) => this with { History = (History.Count < LinesKept ? History : History.RemoveAt(0)).Add(note) };

    /// <summary>After a restart or a lost connection only the history still holds.</summary>
    public BoardState Forgetting() => new() { History = History, Problem = Problem };

    // Near the limit, rows with and without an angle alternate, and the firmware does not repeat its message.
    private bool? IsTooFastAfter(Sample sample) => sample.Status == SampleStatus.Range
        ? IsTooFast ?? (sample.TimeMs < StartUpMs ? false : null)
        : IsTooFast == true && sample.Status != SampleStatus.Strong && !(Math.Abs(sample.Rpm) < SlowRpm);
}
