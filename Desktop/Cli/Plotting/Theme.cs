using ScottPlot;
using SkiaSharp;

namespace Mlx90393.Cli.Plotting;

/// <summary>The look that the charts share.</summary>
internal static class Theme
{
    public static readonly Color Blue = Color.FromHex("#0072B2");
    public static readonly Color Green = Color.FromHex("#009E73");
    public static readonly Color Orange = Color.FromHex("#E69F00");
    public static readonly Color Red = Color.FromHex("#D7263D");
    public static readonly Color Purple = Color.FromHex("#7B52AB");
    public static readonly Color Grey = Color.FromHex("#8A9199");
    public static readonly Color Ink = Color.FromHex("#24292F");

    /// <summary>The colours of the samples on each side of a calibration. A log without one has only the second.</summary>
    public static readonly Color Before = Color.FromHex("#D98200"), After = Blue;

    static Theme()
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = "Open Sans";
    }

    /// <summary>An empty chart.</summary>
    public static Plot Chart(string title, string bottomLabel = "")
    {
        var plot = new Plot();
        plot.Title(title, size: 19);
        plot.XLabel(bottomLabel, size: 16);
        plot.Axes.Color(Ink);
        plot.Axes.FrameColor(Grey);
        plot.Grid.MajorLineColor = Grey.WithAlpha(0.25);
        foreach (IAxis axis in plot.Axes.GetAxes())
        {
            axis.TickLabelStyle.FontSize = 15;
            axis.MajorTickStyle.Color = Grey;
            axis.MinorTickStyle.Length = 0;
        }

        plot.Legend.FontSize = 15;
        plot.Legend.FontColor = Ink;
        plot.Legend.Orientation = Orientation.Horizontal;
        plot.Legend.Alignment = Alignment.UpperRight;
        plot.Legend.Margin = new PixelPadding(4);
        plot.Legend.Padding = new PixelPadding(6, 2);
        plot.Legend.OutlineWidth = 0;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.BackgroundColor = Colors.White.WithAlpha(0.85);
        return plot;
    }

    /// <summary>Marks the quarters of a turn on an axis.</summary>
    public static void TickQuarters(IAxis axis) => axis.SetTicks([0, 90, 180, 270, 360], ["0", "90", "180", "270", "360"]);

    /// <summary>Sets the vertical axis to hold these values, with a margin.</summary>
    public static Plot WithRange(this Plot plot, double lowest, double highest, double leastMargin)
    {
        double margin = Math.Max(leastMargin, 0.12 * (highest - lowest));
        plot.Axes.SetLimitsY(lowest - margin, highest + margin);
        return plot;
    }

    public static void AddKey(this Plot plot, string text, Color color)
    {
        plot.Legend.ManualItems.Add(new LegendItem { LabelText = text, LineColor = color, LineWidth = 4 });
        plot.Legend.IsVisible = true;
    }

    /// <summary>Fills a chart that has nothing to show with the reason.</summary>
    public static Plot WithNote(this Plot plot, string note)
    {
        plot.Axes.SetLimits(-1, 1, -1, 1);
        plot.Axes.Left.SetTicks([], []);
        plot.Axes.Bottom.SetTicks([], []);
        plot.XLabel("");
        var text = plot.Add.Text(note, 0, 0);
        text.LabelAlignment = Alignment.MiddleCenter;
        text.LabelFontSize = 16;
        text.LabelFontColor = Ink;
        return plot;
    }

    /// <summary>Answers every request with the font inside the tool, so that a machine without fonts draws the same picture.</summary>
    private sealed class EmbeddedFont : IFontResolver
    {
        private readonly SKTypeface _typeface = SKTypeface.FromStream(typeof(Theme).Assembly.GetManifestResourceStream("OpenSans-Regular.ttf"));

        public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => _typeface;

        public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => _typeface;
    }
}
