#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>Math</c> means in device code. The boards narrow every argument to single precision, even for Abs and Floor.</summary>
public static class SinglePrecisionMath
{
    public const double PI = Math.PI;

    public static int Abs(int value) => Math.Abs(value);

    public static int Min(int a, int b) => Math.Min(a, b);

    public static int Max(int a, int b) => Math.Max(a, b);

    public static double Abs(double value) => MathF.Abs((float)value);

    public static double Floor(double value) => MathF.Floor((float)value);

    public static double Ceiling(double value) => MathF.Ceiling((float)value);

    public static double Round(double value) => MathF.Round((float)value);

    public static double Sqrt(double value) => MathF.Sqrt((float)value);

    public static double Sin(double value) => MathF.Sin((float)value);

    public static double Cos(double value) => MathF.Cos((float)value);

    public static double Asin(double value) => MathF.Asin((float)value);

    public static double Tanh(double value) => MathF.Tanh((float)value);

    public static double Log(double value) => MathF.Log((float)value);

    public static double Min(double a, double b) => MathF.Min((float)a, (float)b);

    public static double Max(double a, double b) => MathF.Max((float)a, (float)b);

    public static double Atan2(double y, double x) => MathF.Atan2((float)y, (float)x);
}
