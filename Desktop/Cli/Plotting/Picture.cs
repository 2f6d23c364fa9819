using Mlx90393.Cli.Logs;
using ScottPlot;
using SkiaSharp;

namespace Mlx90393.Cli.Plotting;

/// <summary>Lays the five charts out on one page.</summary>
internal static class Picture
{
    public const int Width = 1400, Height = 840;

    private const int Divide = 880;
    private const int RoomForTitle = 44, RoomForTicks = 30, RoomForLabel = 28;

    /// <summary>The bytes of a PNG file.</summary>
    public static byte[] Draw(Log log, ErrorReport error)
    {
        using var surface = SKSurface.Create(new SKImageInfo(Width, Height));
        surface.Canvas.Clear(SKColors.White);

        void Place(Plot chart, int left, int right, int row, int rows)
        {
            using (chart)
            {
                float height = (float)(Height - RoomForLabel) / rows;
                int label = row == rows - 1 ? RoomForLabel : 0;
                chart.RenderManager.ClearCanvasBeforeEachRender = false;
                chart.Layout.Fixed(new PixelPadding(left: 68, right: 24, bottom: RoomForTicks + label, top: RoomForTitle));
                chart.Render(surface.Canvas, new PixelRect(left, right, bottom: MathF.Round((row + 1) * height) + label, top: MathF.Round(row * height)));
            }
        }

        var overTime = new TimeCharts(log, error.Change?.Index ?? 0);
        Place(overTime.Angle(), 0, Divide, row: 0, rows: 3);
        Place(overTime.Speed(), 0, Divide, row: 1, rows: 3);
        Place(overTime.Field(), 0, Divide, row: 2, rows: 3);
        Place(TurnCharts.Locus(log, error.Change?.Index ?? 0), Divide, Width, row: 0, rows: 2);
        Place(TurnCharts.Error(error), Divide, Width, row: 1, rows: 2);

        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }
}
