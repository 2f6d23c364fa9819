using ScottPlot;
using SkiaSharp;

namespace Mlx90393.Cli.Plotting;

/// <summary>Lays charts out on one page: those over time in a wide column, and the others in a narrow one beside it.</summary>
internal static class Picture
{
    public const int Width = 1400, Height = 840;

    private const int Divide = 880;
    private const int LeastChartHeight = 200;
    private const int RoomForTitle = 44, RoomForTicks = 30, RoomForLabel = 28;

    /// <summary>The bytes of a PNG file. The charts are disposed of.</summary>
    /// <param name="roomForValues">The width of the numbers to the left of each chart.</param>
    public static byte[] Draw(Plot[] overTime, Plot[] others, int roomForValues = 68)
    {
        int pageHeight = Math.Max(Height, (overTime.Length * LeastChartHeight) + RoomForLabel);
        using var surface = SKSurface.Create(new SKImageInfo(Width, pageHeight));
        surface.Canvas.Clear(SKColors.White);

        void Place(Plot[] column, int left, int right)
        {
            float height = (float)(pageHeight - RoomForLabel) / column.Length;
            foreach ((int row, Plot chart) in column.Index())
            {
                int label = row == column.Length - 1 ? RoomForLabel : 0;
                chart.RenderManager.ClearCanvasBeforeEachRender = false;
                chart.Layout.Fixed(new PixelPadding(left: roomForValues, right: 24, bottom: RoomForTicks + label, top: RoomForTitle));
                chart.Render(surface.Canvas, new PixelRect(left, right, bottom: MathF.Round((row + 1) * height) + label, top: MathF.Round(row * height)));
                chart.Dispose();
            }
        }

        overTime[^1].XLabel("Time (s)", size: 16);
        Place(overTime, 0, Divide);
        Place(others, Divide, Width);

        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }
}
