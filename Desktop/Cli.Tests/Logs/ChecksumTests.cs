using Mlx90393.Cli.Files;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Logs;

public class ChecksumTests
{
    private static readonly string[] Plain =
    [
        "# ok checksum on",
        Streams.Header,
        "1230,116.25,-2,59.9,20.10,2,ok",
        "1240,119.85,-2,59.9,20.13,2,ok",
        "# ok zero",
        "1250,0.00,0,59.9,20.13,2,ok",
        Streams.FieldHeader,
        "1260,120.5,-33.0,7.1,25.0,3,ok",
        "1270,121.5,-32.0,7.0,25.0,3,ok",
    ];

    private static readonly string[] Summed = [.. Plain.Select(Streams.WithChecksum)];

    // 0x23 ^ 0x20 ^ 0x6F ^ 0x6B is 0x07.
    [Theory]
    [InlineData("# ok*07", true)]
    [InlineData("# ok*06", false)]
    public void IsTheXorOfAllBeforeTheStar(string line, bool isGood) => Assert.Equal(isGood, new StreamParser().Parse(line) is StreamLine.Message { Text: "ok" });

    [Theory]
    [InlineData("")]
    [InlineData("10:15:00.123 -> ")]
    [InlineData("COM3,RX,0.05,")]
    [InlineData("pi@bench:~# ")]
    [InlineData("\e[0;32m")]
    public void LeavesATerminalsPrefixOutOfTheSum(string prefix)
    {
        LogFile file = Read(Summed.Select(line => prefix + line));

        Assert.Equal(Samples(Read(Plain)), Samples(file));
        Assert.Equal((Plain.Length, 0), (file.GoodChecksums, file.Skipped.Count));
    }

    [Fact]
    public void CatchesEveryFlippedBitAndKeepsTheOtherRows()
    {
        List<ISample> clean = Samples(Read(Plain));
        for (int line = 1; line < Summed.Length; line++)
        {
            for (int bit = 0; bit < 8 * Summed[line].Length; bit++)
            {
                char[] hit = Summed[line].ToCharArray();
                hit[bit / 8] ^= (char)(1 << (bit % 8));

                LogFile file = Read([.. Summed[..line], new string(hit), .. Summed[(line + 1)..]]);

                // A bit that makes a line ending cuts the line in two.
                Assert.InRange(file.Skipped.BadChecksums, 1, hit[bit / 8] is '\r' or '\n' ? 2 : 1);
                Assert.Equal(clean.Where(sample => !Plain[line].StartsWith($"{sample.TimeMs},", StringComparison.Ordinal)), Samples(file));
            }
        }
    }

    [Theory]
    [InlineData("# ok checksum off", 0)]
    [InlineData("# ok checksum off*65", 0)]
    [InlineData("# MLX90393 rotary encoder on I2C; type 'help'", 0)]
    [InlineData("", 2)]
    public void TakesPlainLinesAgainOnceChecksumsAreOff(string message, int lost)
    {
        LogFile file = Read([.. Summed[..4], message, .. Streams.Rows(t => t, seconds: 0.1, startMs: 1250)]);

        Assert.Equal(lost, file.Skipped.Count);
        Assert.Equal(12 - lost, Samples(file).Count);
    }

    [Theory]
    [InlineData(";", ",", "")]
    [InlineData(",", ".", "\"")]
    public void ReadsUncheckedWhatASpreadsheetHasRewritten(string separator, string decimalMark, string quote)
    {
        LogFile file = Read(Summed.Select(line => string.Join(separator, line.Split(',').Select(cell => quote + cell.Replace(".", decimalMark) + quote))));

        Assert.Equal(Samples(Read(Plain)), Samples(file));
        Assert.Equal(0, file.Skipped.Count);
    }

    private static LogFile Read(IEnumerable<string> lines) => LogReader.ReadAll("log", new LineSplitter().Add(Streams.Text(lines)));

    private static List<ISample> Samples(LogFile file) =>
        [.. file.Of<Sample>()?.Samples.Cast<ISample>() ?? [], .. file.Of<FieldSample>()?.Samples.Cast<ISample>() ?? []];
}
