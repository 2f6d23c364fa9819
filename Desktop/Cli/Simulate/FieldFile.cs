using Mlx90393.Cli.Files;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads the file of <c>--field</c>, as the firmware's log or as a table, whichever its first header or row shows it to be.</summary>
internal static class FieldFile
{
    // More than any banner or boot noise.
    private const int MostLinesBeforeALog = 1000;

    public static FieldRecording Read(string path, Action<string> warn)
    {
        var table = new FieldTable(path);
        var parser = new StreamParser();

        // The file may be a pipe, so the lines that were looked at are kept and not read again.
        using IEnumerator<TextLine> rest = TextFile.ReadLines(path).GetEnumerator();
        List<TextLine> start = [];
        while (start.Count < MostLinesBeforeALog && rest.MoveNext())
        {
            start.Add(rest.Current);
            if (parser.Parse(rest.Current.Text) is StreamLine.Header or StreamLine.Row)
            {
                return FieldLog.Read(path, start.Concat(Remaining(rest)), warn);
            }

            if (table.IsHeader(rest.Current))
            {
                break;
            }
        }

        return table.Read(start.Concat(Remaining(rest)), warn);
    }

    private static IEnumerable<TextLine> Remaining(IEnumerator<TextLine> lines)
    {
        while (lines.MoveNext())
        {
            yield return lines.Current;
        }
    }
}
