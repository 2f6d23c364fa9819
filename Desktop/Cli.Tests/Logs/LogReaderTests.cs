using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Logs;

public sealed class LogReaderTests : ScratchFolder
{
    private static readonly string[] Rows =
    [
        "1250,123.45,-2,59.9,20.13,2,ok",
        "1260,0.00,-1,-0.5,9.99,7,weak",
        "1260,359.99,-2,1500.0,50.01,0,strong",
        "1280,,-2,,1.50,7,nomagnet",
        "1290,,-2,,,0,range",
        "1300,,-2,,,,fault",
    ];

    private static readonly Sample[] Samples =
    [
        new(1250, 123.45f, -2, 59.9f, 20.13f, 2, SampleStatus.Ok),
        new(1260, 0, -1, -0.5f, 9.99f, 7, SampleStatus.Weak),
        new(1260, 359.99f, -2, 1500, 50.01f, 0, SampleStatus.Strong),
        new(1280, float.NaN, -2, float.NaN, 1.5f, 7, SampleStatus.NoMagnet),
        new(1290, float.NaN, -2, float.NaN, float.NaN, 0, SampleStatus.Range),
        new(1300, float.NaN, -2, float.NaN, float.NaN, null, SampleStatus.Fault),
    ];

    private static readonly string[] Clean = ["# started at 10:15:00, ok", Streams.Header, .. Rows];

    [Theory]
    [InlineData("")]
    [InlineData("10:15:00.123 -> ")]
    [InlineData("10:15:00.123 > ")]
    [InlineData("10:15:00:123 -> ")]
    [InlineData("[2026-03-01 10:15:00.123] ")]
    [InlineData("[Sun Mar 01 10:15:00.123 2026] ")]
    [InlineData("[   12.345678] ")]
    [InlineData("Mar 01 10:15:00 ")]
    [InlineData("2026-03-01T10:15:00.123+01:00 ")]
    [InlineData("2026-03-01 10:15:00,123 - ")]
    [InlineData("2026-03-01 10:15:00\t")]
    [InlineData("\"3/1/2026 1:15:00 PM\",")]
    [InlineData("10:15:00,")]
    [InlineData("1772360100.123456 ")]
    [InlineData("\e[0;32m")]
    [InlineData("\0")]
    [InlineData("0.050\t")]
    [InlineData("(10:15:00.050) ")]
    [InlineData("1772360100 ")]
    [InlineData("17:")]
    [InlineData("#17 ")]
    [InlineData("COM3,RX,0.05,")]
    [InlineData("ok|rx;\t")]
    [InlineData("pi@bench:~# ")]
    [InlineData("受信 → ")]
    [InlineData("5\" rig: ")]
    public void ReadsPastWhatATerminalPutsBeforeEachLine(string prefix)
    {
        AssertSameAsClean(Clean.Select(line => prefix + line), skipped: 0);
        AssertSameAsClean(Rows.Select(line => prefix + line), skipped: 0);
        Assert.Equal([(1, "zero")], Read(new[] { Rows[0], "# ok zero", Rows[1] }.Select(line => prefix + line)).Adjustments);
    }

    [Theory]
    [InlineData("12 250,1.00,0,0.0,20.00,2,ok", 250)]
    [InlineData("12 250;1,00;0;0,0;20,00;2;ok", 12_250)]
    [InlineData("1.25E+03,1.00,0,0.0,20.00,2,ok", 1250)]
    [InlineData("10:15:00 -> 250;1,00;0;0,0;20,00;2;ok", 250)]
    public void TellsAPrefixFromASpreadsheetsNumber(string row, long timeMs) => Assert.Equal(timeMs, Read([row]).Samples[0].TimeMs);

    [Theory]
    [InlineData(";", ",", "")]
    [InlineData(";", ".", "")]
    [InlineData("\t", ",", "")]
    [InlineData(", ", ".", "")]
    [InlineData(",", ",", "\"")]
    public void ReadsWhatASpreadsheetSaves(string separator, string decimalMark, string quote)
    {
        string Resave(string line) => string.Join(separator, line.Split(',').Select(cell => quote + cell.Replace(".", decimalMark) + quote));

        AssertSameAsClean(Clean.Append(",,,,,,").Select(Resave), skipped: 0);
        AssertSameAsClean(Rows.Select(Resave), skipped: 0);
    }

    [Fact]
    public void FollowsTheHeaderWhenColumnsAreMovedOrAdded() =>
        AssertSameAsClean(Clean[1..].Select(line => string.Join(',', ["note", .. line.Split(',').Reverse(), "more"])), skipped: 0);

    [Fact]
    public void CountsBannersAndBootNoise() => AssertSameAsClean(
        ["=~=~=~=~=~=~= PuTTY log 2026.03.01 10:15:00 =~=~=~=~=~=~=", "\0\u00FF\"\u00FE", "rst:0x1 (POWERON_RESET),boot:0x13", .. Clean], skipped: 3);

    [Fact]
    public void SkipsAFirstOrLastLineWhereverItIsCut()
    {
        const string First = "1240,119.85,-2,59.9,20.13,2,ok", Last = "1310,119.85,-2,59.9,20.13,2,ok";
        for (int cut = 1; cut < First.Length; cut++)
        {
            AssertSameAsClean([First[cut..], .. Rows], skipped: 1);
            AssertSameAsClean([.. Clean, Last[..cut]], skipped: 1);
        }
    }

    [Theory]
    [InlineData("70,1.00,0,0.0,20.00,2,ok", "time_ms 70 does not fit")]
    [InlineData("121270,1.00,0,0.0,20.00,2,ok", "time_ms 121270 does not fit")]
    [InlineData("#N/A,1.00,0,0.0,20.00,2,ok", "time_ms \"#N/A\" is not a number")]
    [InlineData("1270.5,1.00,0,0.0,20.00,2,ok", "time_ms \"1270.5\" is not a whole number")]
    [InlineData("1270,12345,0,0.0,20.00,2,ok", "angle_deg \"12345\" is not from 0 to 360")]
    [InlineData("1270,,0,0.0,20.00,2,ok", "angle_deg is empty")]
    [InlineData("1270,1.00,0,NaN,20.00,2,ok", "rpm \"NaN\" is not a number")]
    [InlineData("12?0,1.00,0,0.0,20.00,2,ok", "time_ms \"12?0\" is not a number")]
    [InlineData("1265,1.00,0,0.0,20.00,2,ok1270,1.00,0,0.0,20.00,2,ok", "its 13 cells do not match")]
    [InlineData("1270,1.00,0,0.0,20.00,2,ok # note", "\"1270,1.00,0,0.0,20.00,2,ok # note\" is not a whole row")]
    [InlineData("1270,1,00,0,0,0,20,00,2,ok", "its 10 cells do not match")]
    [InlineData("1270,1.00,0,0.0,20.00,2,okay", "\"1270,1.00,0,0.0,20.00,2,okay\" is not a whole row")]
    public void SkipsADamagedRowAndNamesTheCause(string row, string cause)
    {
        Log<Sample> log = AssertSameAsClean([.. Clean[..5], row, .. Clean[5..]], skipped: 1);

        Assert.StartsWith($"line 6: {cause}", Assert.Single(log.Skipped.Examples));
    }

    [Fact]
    public void KeepsAFirstRowThatIsMerelyShorterThanTheNext() =>
        Assert.Equal(990, Read(Streams.Rows(t => t, seconds: 1, startMs: 990)).Samples[0].TimeMs);

    [Fact]
    public void LaysTheRunAfterARestartBehindTheFirst()
    {
        Log<Sample> log = Read([.. Clean, "1310,12\u00FF\0", "# started", Streams.Header, Streams.Row(50, 0), Streams.Row(60, 0)]);

        Assert.Equal([6], log.Restarts);
        Assert.Equal([1300, 1350, 1360], log.Samples[5..].Select(sample => sample.TimeMs));
    }

    [Fact]
    public void KeepsEveryRowOfABoardThatRestartsAgainAndAgain()
    {
        string[] boot = [Streams.Header, Streams.Row(88, 0), Streams.Row(94, 0)];

        Log<Sample> log = Read([.. boot, .. boot, .. boot, .. boot]);

        Assert.Equal([2, 4, 6], log.Restarts);
        Assert.Equal(8, log.Samples.Count);
    }

    [Theory]
    [InlineData("", "has no samples")]
    [InlineData(Streams.Header, "has no samples")]
    [InlineData("\u00F8\u0080x\u00FE\u00F8", "line 1: noise, as from a restart or a wrong baud rate")]
    [InlineData("time_ms,bx_ut,by_ut,bz_ut\n0,1,2,3", "line 1: the header has no column temp_c")]
    public void RefusesAFileWithoutSamples(string text, string cause) => Assert.Contains(cause, Assert.Throws<UserException>(() => Read([text])).Message);

    [Fact]
    public void RefusesRowsThatWereSortedByAnotherColumn() =>
        Assert.Contains("Sort the rows", Assert.Throws<UserException>(() => Read(Streams.Rows(t => t, seconds: 1).Reverse())).Message);

    private Log<Sample> Read(IEnumerable<string> lines) => LogReader.Read(Save(Streams.Text(lines)));

    private Log<Sample> AssertSameAsClean(IEnumerable<string> lines, int skipped)
    {
        Log<Sample> log = Read(lines);
        Assert.Equal(Samples, log.Samples);
        Assert.Equal(skipped, log.Skipped.Count);
        return log;
    }
}
