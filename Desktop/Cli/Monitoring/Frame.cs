using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Monitoring;

/// <summary>
/// Paints over the screen from its top left corner and cuts off what does not fit. Unlike Spectre's live display,
/// which counts lines back from the cursor, it survives a change of the window's size.
/// </summary>
internal sealed class Frame(IRenderable content, int height) : Renderable
{
    private static readonly Segment Home = Segment.Control("\e[H"), EraseRestOfLine = Segment.Control("\e[K"), EraseBelow = Segment.Control("\e[J");

    protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
    {
        // The last column stays empty: terminals disagree on where the cursor is after it.
        IEnumerable<SegmentLine> lines = Segment.SplitLines(content.Render(options, Math.Max(1, maxWidth - 1))).Take(height);
        return lines.SelectMany((line, row) => Enumerable.Prepend(line, row == 0 ? Home : Segment.LineBreak).Append(EraseRestOfLine)).Append(EraseBelow);
    }
}
