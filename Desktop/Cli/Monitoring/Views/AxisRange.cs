namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>How much field an axis can measure, with the chip's default HALLCONF.</summary>
internal static class AxisRange
{
    /// <summary>The firmware's, until <c>resolution</c> is typed.</summary>
    public const int UsualResolution = 2;

    // A count at gain 7 and RES 0 (datasheet table 17), and how many such counts the driver trusts before it calls an axis clipped.
    private const double XyMicrotesla = 0.150, ZMicrotesla = 0.242, ClipLevel = 86_000;

    // The chip starts to saturate here, whatever its settings.
    private const double SaturationMicrotesla = 50_000;

    private static readonly double[] CountSizeAtGain = [5, 4, 3, 2.5, 2, 5 / 3.0, 4 / 3.0, 1];

    public static double Microtesla(int axis, int gain, int resolution) => Math.Min(
        SaturationMicrotesla, Math.Min(ClipLevel, 0x8000 << resolution) * CountSizeAtGain[gain] * (axis == 2 ? ZMicrotesla : XyMicrotesla));
}
