using Spectre.Console;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>A ring and a needle. 0° is to the right and 90° is up.</summary>
internal static class Dial
{
    private const double Centre = BrailleCanvas.Dots / 2.0, Radius = Centre - 1.5;

    /// <param name="angleDeg">NaN leaves the needle out.</param>
    public static Paragraph Draw(double angleDeg, Color needleColor)
    {
        var canvas = new BrailleCanvas();
        for (int degrees = 0; degrees < 360; degrees++)
        {
            Ray(canvas, degrees, from: Radius - (degrees % 90 == 0 ? 4 : degrees % 30 == 0 ? 2 : 0), to: Radius, Color.Grey);
        }

        if (!double.IsNaN(angleDeg))
        {
            Ray(canvas, angleDeg, from: 0, to: Radius - 3, needleColor);
        }

        return canvas.ToText();
    }

    private static void Ray(BrailleCanvas canvas, double degrees, double from, double to, Color color)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        for (double distance = from; distance <= to; distance += 0.5)
        {
            canvas.Dot(Centre + (distance * cos), Centre - (distance * sin), color);
        }
    }
}
