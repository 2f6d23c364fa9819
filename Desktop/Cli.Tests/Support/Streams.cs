namespace Mlx90393.Cli.Tests.Support;

/// <summary>Makes the firmware's stream by arithmetic.</summary>
internal static class Streams
{
    public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";

    public static string Text(params IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\r\n"));

    /// <summary>Rows for a position in degrees that is a function of the time in seconds.</summary>
    public static IEnumerable<string> Rows(Func<double, double> positionDeg, double seconds, int stepMs = 10, long startMs = 0) =>
        Enumerable.Range(0, (int)(seconds * 1000 / stepMs)).Select(i => Row(startMs + (i * stepMs), positionDeg(i * stepMs / 1000.0)));

    public static string Row(long timeMs, double positionDeg)
    {
        long hundredths = (long)Math.Round(positionDeg * 100), turns = (long)Math.Floor(hundredths / 36000.0);
        return $"{timeMs},{(hundredths - (turns * 36000)) / 100.0:0.00},{turns},60.0,20.13,2,ok";
    }

    /// <summary>What a sensor reports whose error has these two harmonics.</summary>
    public static double Distorted(double trueDeg, double firstDeg, double secondDeg)
    {
        double a = double.DegreesToRadians(trueDeg);
        return trueDeg + (firstDeg * Math.Sin(a + 0.5)) + (secondDeg * Math.Sin((2 * a) + 2));
    }
}
