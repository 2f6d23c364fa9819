using System.Globalization;
using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Logs;

/// <summary>What the tool reads out of the firmware's messages, given as the text after the '#'. Older logs must keep their meaning.</summary>
internal static partial class Messages
{
    public const string Calibrated = "calibrated";

    public static bool ClosesReply(string message) => message.Split(' ', 2)[0] is "ok" or "error";

    /// <summary>The word of a reply that follows its "ok", or null.</summary>
    public static string? Accepted(string message) => Captured(OkReply(), message);

    /// <summary>Whether the lines after this one may come without checksums. The banner shows a restart.</summary>
    public static bool EndsChecksums(string message) => EndOfChecksums().IsMatch(message);

    public static int? CalibrationPercent(string message) =>
        Captured(Progress(), message) is { } percent ? Math.Min(100, int.Parse(percent, CultureInfo.InvariantCulture)) : null;

    public static bool EndsCalibration(string message) => EndOfCalibration().IsMatch(message);

    /// <summary>Whether a calibration is in use, or null if the message does not tell.</summary>
    public static bool? HasCalibration(string message) => Accepted(message) switch
    {
        Calibrated => true,
        "defaults" => false,
        _ => Captured(CalibrationInUse(), message) is { } calibration ? calibration != "none" : null,
    };

    public static int? Resolution(string message) => Captured(ResolutionInUse(), message) is { } digit ? digit[0] - '0' : null;

    /// <summary>The use that a reply to <c>sense</c> names, or null.</summary>
    public static StreamFormat? Sensed(string message) =>
        StreamFormat.All.FirstOrDefault(format => message.StartsWith($"ok sense {format.Name}", StringComparison.Ordinal));

    public static bool SaysNothingSaved(string message) => message == "record: none saved";

    public static double? SamplingHz(string message) => Captured(Rate(), message) is { } hz ? double.Parse(hz, CultureInfo.InvariantCulture) : null;

    public static bool ChangesRate(string message) => ChangeOfRate().IsMatch(message);

    /// <summary>Why the sensor fails, from the message at that moment or from <c>info</c> later. Null for other messages.</summary>
    public static string? FaultCause(string message) => Captured(Fault(), message);

    /// <summary>A calibration that refuses the speed, and a line of <c>help</c>, do not count.</summary>
    public static bool SaysTooFast(string message) => !ClosesReply(message) && TooFast().IsMatch(message);

    private static string? Captured(Regex pattern, string message) => pattern.Match(message) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex(@"^ok ([a-z]+)")]
    private static partial Regex OkReply();

    [GeneratedRegex("^(ok checksum off|MLX90393 )")]
    private static partial Regex EndOfChecksums();

    [GeneratedRegex("^calibrating ([0-9]{1,3}) ?%")]
    private static partial Regex Progress();

    // Other errors, and a second "calibrate", leave it running.
    [GeneratedRegex("^(ok (calibrated|cancel)|calibration ended|error calibrate: (?!one is already|the form is))")]
    private static partial Regex EndOfCalibration();

    [GeneratedRegex(@"^calibration: (\w+)")]
    private static partial Regex CalibrationInUse();

    // From the command, from info and from regs.
    [GeneratedRegex("(?:^ok resolution |^resolution: | RES_X=)([0-3])")]
    private static partial Regex ResolutionInUse();

    // The firmware says 0.0 until it has run for a second.
    [GeneratedRegex(@"^rate: (?!0\.0 )([0-9]{1,6}(\.[0-9]+)?) Hz")]
    private static partial Regex Rate();

    [GeneratedRegex("^ok (rate|filter|mode|defaults|oversampling|sense)")]
    private static partial Regex ChangeOfRate();

    // The report of check has a line "sensor: pass".
    [GeneratedRegex("^(?:fault|sensor): (?!pass)(.+)")]
    private static partial Regex Fault();

    [GeneratedRegex("^(?=.*too fast)(?=.*[0-9] rpm)")]
    private static partial Regex TooFast();
}
