using Mlx90393.Benchmarks.Docs;

namespace Mlx90393.Tests.Docs;

/// <summary>How the benchmark's "docs" command edits a page.</summary>
public class MarkedPageTests
{
    private static readonly Dictionary<string, string> Tables = new() { ["a"] = "| $1 |\n|---|", ["b"] = "| 2 |" };

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void OnlyAStaleTableChanges(string newline)
    {
        const string Rest = "<!-- end -->\nBetween\n<!-- table: b -->\n\n| 2 |\n\n<!-- end -->\nAfter\n";
        var page = new MarkedPage(("Before\n<!-- table: a -->\n| old |\n" + Rest).ReplaceLineEndings(newline));

        Assert.Equal(["a"], page.StaleTables(Tables));
        Assert.Equal(("Before\n<!-- table: a -->\n\n| $1 |\n|---|\n\n" + Rest).ReplaceLineEndings(newline), page.With(Tables));
        Assert.Empty(new MarkedPage(page.With(Tables)).StaleTables(Tables));
    }

    [Theory]
    [InlineData("<!-- table: a -->\nText to keep\n<!-- table: b -->\n<!-- end -->", 1)]
    [InlineData("<!-- table: a -->\n<!-- end -->\n<!-- end -->", 3)]
    [InlineData("Text\n<!--table a-->\n<!-- end -->", 2)]
    public void AMarkerWithoutItsPartnerIsRefusedByItsLine(string text, int line) =>
        Assert.StartsWith($"line {line} ", Assert.Throws<FormatException>(() => new MarkedPage(text)).Message);
}
