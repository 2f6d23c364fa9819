using System.Text;
using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Tests.Files;

public sealed class TextFileTests : ScratchFolder
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void ReadsEachEncoding(string encoding, bool withMark)
    {
        string[] lines = [.. Enumerable.Range(0, 5000).Select(i => $"{i} µT")];

        string path = Save(Encoding.GetEncoding(encoding).GetBytes((withMark ? "\uFEFF" : "") + Streams.Text(lines)));

        Assert.Equal(lines, TextFile.ReadLines(path).Select(line => line.Text), StringComparer.Ordinal);
    }

    // The sizes put the change inside the first chunk, at the end of the file, and on each side of a chunk's end.
    [Theory]
    [InlineData("utf-16", "utf-8")]
    [InlineData("utf-16BE", "utf-8")]
    [InlineData("utf-8", "utf-16")]
    [InlineData("utf-8", "utf-16BE")]
    public void ReadsWhatAnotherProgramAppendedInAnotherEncoding(string first, string second)
    {
        foreach ((int before, int after) in new[] { (1, 2000), (3, 3), (2000, 1), (255, 9), (256, 9), (511, 9), (512, 9), (528, 600) })
        {
            string[] marks = second == "utf-16BE" ? ["\uFEFF"] : ["", "\uFEFF"];
            foreach (string mark in marks)
            {
                string[] lines = [.. Enumerable.Range(0, before + after).Select(i => Streams.Row(i == 0 ? 10_000 : 1000 + i, 123))];

                string path = Save(
                [
                    .. Encoding.GetEncoding(first).GetBytes(mark + Streams.Text(lines[..before])),
                    .. Encoding.GetEncoding(second).GetBytes(mark + Streams.Text(lines[before..])),
                ]);

                Assert.Equal(lines, TextFile.ReadLines(path).Select(line => line.Text), StringComparer.Ordinal);
            }
        }
    }

    [Fact]
    public void ReadsWindowsWesternCodePage() => Assert.Equal("Bx (µT)", TextFile.ReadLines(Save(Encoding.Latin1.GetBytes("Bx (µT)"))).Single().Text);

    [Fact]
    public void NoiseThatLooksLikeAMarkDoesNotChangeTheEncoding() =>
        Assert.Equal("plain text", TextFile.ReadLines(Save([0xFF, 0xFE, .. "\nplain text"u8])).Last().Text);

    [Theory]
    [InlineData("a\nb", 2)]
    [InlineData("a\rb", 2)]
    [InlineData("a\r\nb", 2)]
    [InlineData("a\r\r\nb", 2)]
    [InlineData("a\r\rb", 3)]
    [InlineData("a\r\n\r\n\nb", 4)]
    public void NumbersLinesWhereverTheTextIsCut(string text, int number)
    {
        for (int cut = 0; cut <= text.Length; cut++)
        {
            var splitter = new LineSplitter();

            TextLine?[] lines = [.. splitter.Add(text.AsSpan(0, cut)), .. splitter.Add(text.AsSpan(cut)), splitter.Rest];

            Assert.Equal([new TextLine(1, "a"), new TextLine(number, "b")], lines);
        }
    }

    [Fact]
    public void KeepsOnlyTheStartOfAnEndlessLine() =>
        Assert.Equal([LineSplitter.LongestLine, 4], TextFile.ReadLines(Save(new string('x', 100_000) + "\nnext")).Select(line => line.Text.Length));

    [Theory]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4 }, "Save it as CSV")]
    [InlineData(new byte[] { 0x1F, 0x8B, 8, 0 }, "gzip")]
    [InlineData(new byte[] { 0x89, 0x50, 0x4E, 0x47 }, "PNG")]
    public void NamesFormatsThatAreNotText(byte[] start, string cause) => Assert.Contains(cause, Refusal(Save(start)));

    [Fact]
    public void NamesAMissingFileAndAFolder()
    {
        Assert.Contains("There is no file", Refusal(PathOf("absent/log.csv")));
        Assert.Contains("is a folder", Refusal(PathOf("")));
    }

    // The file is sparse on Linux, and takes no room.
    [LinuxFact]
    public void RefusesAFileOverTheLimitBeforeItsFirstLine()
    {
        string path = Save("first\n");
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength(TextFile.LargestFile + 1);
        }

        Assert.Contains("limit of 1 GB", Refusal(path));
    }

    private static string Refusal(string path) => Assert.Throws<UserException>(() => TextFile.ReadLines(path).First()).Message;
}
