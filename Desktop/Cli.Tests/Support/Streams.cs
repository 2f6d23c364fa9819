namespace Mlx90393.Cli.Tests.Support;

/// <summary>Makes the firmware's stream by arithmetic.</summary>
internal static class Streams
{
    public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";
    public const string FieldHeader = "time_ms,bx_ut,by_ut,bz_ut,temp_c,gain,status";
    public const string LinearHeader = "time_ms,position_mm,field_mt,gain,status";
    public const string JoystickHeader = "time_ms,x,y,pressed,field_mt,gain,status";

    public static string WithChecksum(string line) => $"{line}*{line.Aggregate(0, (sum, c) => sum ^ c):X2}";

    /// <summary>Rows 10 ms apart, with a field in microtesla that is a function of the row's number.</summary>
    public static IEnumerable<string> FieldRows(Func<int, (double X, double Y, double Z)> field, int count, long startMs = 0) =>
        Enumerable.Range(0, count).Select(field).Select((b, i) => $"{startMs + (10 * i)},{b.X:0.00},{b.Y:0.00},{b.Z:0.00},25.0,3,ok");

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
