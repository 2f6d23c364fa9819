using Mlx90393.Cli.Logs;
using Spectre.Console;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>What the readings say about the magnet, in a few words, and what to do about it.</summary>
internal readonly record struct Advice(string Text, Color Color)
{
    // A chip's own axes differ by up to 2 %, which gives a ripple of 1 % on a perfect mounting.
    private const double CentredPercent = 1.5, NearlyCentredPercent = 3;

    /// <summary>The status decides, not the number: the firmware's limits can be set.</summary>
    public static Advice On(SampleStatus? status) => status switch
    {
        null => new("waiting for samples", Color.Grey),
        SampleStatus.Ok => new("good", Color.Green),
        SampleStatus.Weak => new("weak: move the magnet closer", Color.Yellow),
        SampleStatus.Strong => new("strong: move it farther away", Color.Yellow),
        SampleStatus.Beyond => new("beyond the calibrated travel", Color.Yellow),
        SampleStatus.Uncalibrated => new("uncalibrated: type calibrate points", Color.Yellow),
        SampleStatus.NoMagnet => new("no magnet: bring one closer", Color.Red),
        SampleStatus.Range => new("too strong: move it farther away", Color.Red),
        _ => new("sensor fault: check its wiring", Color.Red),
    };

    /// <summary>A field that clips drives the gain down to 0, so at any other gain it is a shaft's speed that is out of range.</summary>
    public static Advice OnRange(Sample sample, bool? isTooFast) =>
        isTooFast == true || sample.Gain > 0 ? new("too fast: turn the magnet more slowly", Color.Red)
        : isTooFast is null ? new("too fast or too strong: stop to see", Color.Red)
        : On(SampleStatus.Range);

    /// <summary>On the shaft's axis the field keeps its size as it turns. A calibration evens it out anywhere.</summary>
    public static Advice OnCentring(double ripplePercent, bool? isCalibrated) => ripplePercent switch
    {
        _ when isCalibrated == true => new("after calibration", Color.Grey),
        < CentredPercent when isCalibrated is null => new("centred, or calibrated", Color.Green),
        < CentredPercent => new("well centred", Color.Green),
        < NearlyCentredPercent => new("a little off centre", Color.Yellow),
        _ => new("chip is off the shaft's axis", Color.Red),
    };
}
