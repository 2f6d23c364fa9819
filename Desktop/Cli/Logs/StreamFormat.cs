using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Logs;

/// <summary>The stream of one use of the firmware.</summary>
internal sealed partial class StreamFormat
{
    public static StreamFormat Rotary { get; } = new()
    {
        Name = "rotary",
        Columns = ["time_ms", "angle_deg", "turns", "rpm", "field_mt", "gain", "status"],
        Shape = RotaryRow(),
        Adjustments = ["zero", "position", "near", "direction", Messages.Calibrated, "defaults"],
        Read = Sample.Read,
        NewLog = skipped => new Log<Sample>(skipped),
    };

    public static StreamFormat Field { get; } = new()
    {
        Name = "field",
        Columns = ["time_ms", "bx_ut", "by_ut", "bz_ut", "temp_c", "gain", "status"],
        Shape = FieldRow(),
        Adjustments = ["gain", "resolution", "oversampling", "filter", "defaults"],
        Read = FieldSample.Read,
        NewLog = skipped => new Log<FieldSample>(skipped),
    };

    public static StreamFormat Linear { get; } = new()
    {
        Name = "linear",
        Columns = ["time_ms", "position_mm", "field_mt", "gain", "status"],
        Shape = LinearRow(),
        Adjustments = [Messages.Calibrated, "defaults"],
        Read = LinearSample.Read,
        NewLog = skipped => new Log<LinearSample>(skipped),
    };

    public static StreamFormat Joystick { get; } = new()
    {
        Name = "joystick",
        Columns = ["time_ms", "x", "y", "pressed", "field_mt", "gain", "status"],
        Shape = JoystickRow(),
        Adjustments = [Messages.Calibrated, "deadzone", "defaults"],
        Read = JoystickSample.Read,
        NewLog = skipped => new Log<JoystickSample>(skipped),
    };

    public static IReadOnlyList<StreamFormat> All { get; } = [Rotary, Linear, Joystick, Field];

    /// <summary>The word after <c>sense</c>.</summary>
    public required string Name { get; init; }

    /// <summary>Those of its header. The time is first, and the gain and the status are last.</summary>
    public required string[] Columns { get; init; }

    /// <summary>Its rows as the firmware writes them. The decimals tell the uses apart where the header was missed.</summary>
    public required Regex Shape { get; init; }

    /// <summary>The replies after which its readings mean something else, by the word that follows their "ok".</summary>
    public required string[] Adjustments { get; init; }

    public required Func<RowCells, ISample> Read { get; init; }

    public required Func<SkippedLines, Log> NewLog { get; init; }

    /// <summary>The word of a reply that is one of the <see cref="Adjustments"/>, or null.</summary>
    public string? Adjustment(string message) => Messages.Accepted(message) is { } word && Adjustments.Contains(word) ? word : null;

    [GeneratedRegex(@"[0-9],([0-9]+\.[0-9]{2})?,-?[0-9]+,(-?[0-9]+\.[0-9])?,([0-9]+\.[0-9]{2})?,[0-7]?,[a-z]+$", RegexOptions.RightToLeft)]
    private static partial Regex RotaryRow();

    [GeneratedRegex(@"[0-9](,(-?[0-9]+\.[0-9]+)?){3},(-?[0-9]+\.[0-9])?,[0-7]?,[a-z]+$", RegexOptions.RightToLeft)]
    private static partial Regex FieldRow();

    // The end of a longer row must not pass for one of these.
    [GeneratedRegex(@"(?<![-0-9,.])[0-9]+,(-?[0-9]+\.[0-9]{2,})?,([0-9]+\.[0-9]{2})?,[0-7]?,[a-z]+$", RegexOptions.RightToLeft)]
    private static partial Regex LinearRow();

    [GeneratedRegex(@"[0-9]((,-?[01]\.[0-9]{3,}){2},[01]|,,,),([0-9]+\.[0-9]{2})?,[0-7]?,[a-z]+$", RegexOptions.RightToLeft)]
    private static partial Regex JoystickRow();
}
