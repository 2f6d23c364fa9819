using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Tests.Files;

public sealed class CsvTableTests : ScratchFolder
{
    [Theory]
    [InlineData("time_ms,bx_ut\n0,1.5\n1250,-20000.25\n")]
    [InlineData("0,1.5\n1250,-20000.25")]
    [InlineData("sep=;\ntime_ms;bx_ut\n0;1,5\n1250;-20000,25")]
    [InlineData("0;1,5\n1.250;-20.000,25")]
    [InlineData("0;1,5\n1\u00A0250;\u221220\u00A0000,25")]
    [InlineData("0;1.5\n1'250;-20'000.25")]
    [InlineData("time_ms\tbx_ut\n0\t1,5\n1250\t-2,000025E+04")]
    [InlineData("\"time_ms\",\"bx_ut\"\n\"0\",\"1,5\"\n\"1250\",\"-20000,25\"")]
    [InlineData("time_ms,bx_ut\n0,1.5\n\"1,250\",\"-20,000.25\"")]
    [InlineData("\"time_ms,bx_ut\"\n\"0,1.5\"\n\"1250,-20000.25\"")]
    [InlineData("Bench run, March\n,\n Time (ms) , Bx (µT) ,\n\n0 , 1.5,\n# a remark\n,,\n1250,-20000.25,")]
    [InlineData("note,bx_ut,time_ms\n\"a, b\",1.5,0\n,-20000.25,1250")]
    [InlineData("time_ms,bx_ut\n0,1.5\n\uFEFFtime_ms,bx_ut\n1250,-20000.25")]
    [InlineData("# bx_ut,time_ms\n1.5,0\n-20000.25,1250")]
    [InlineData("# time_ms, then the field\n#\n#####\n0,1.5\n#10,2\n1250,-20000.25\0\0")]
    public void ReadsTheSameNumbersHoweverTheyWereSaved(string text) => Assert.Equal([(0, 1.5), (1250, -20000.25)], Read(text));

    [Theory]
    [InlineData("", "no header")]
    [InlineData("time_ms,by_ut\n0,1", "line 1: the header has no column bx_ut")]
    [InlineData("time_ms,bx_ut,bx_ut\n0,1,2", "line 1: the header has more than one column bx_ut")]
    [InlineData("time_ms,bx_ut\n0,1\n\n10", "line 4: expected 2 cells but found 1")]
    [InlineData("time_ms,bx_ut\n0,1,5", "line 2: expected 2 cells but found 3")]
    [InlineData("time_ms,bx_ut\n0,", "line 2: bx_ut is empty")]
    [InlineData("time_ms,bx_ut\n0,NaN", "line 2: bx_ut \"NaN\" is not a number")]
    [InlineData("time_ms,bx_ut\n0,1e999", "is not a number")]
    [InlineData("time_ms,bx_ut\n0,\e[2J", "\"?[2J\" is not a number")]
    [InlineData("time_ms,bx_ut\n#DIV/0!,1", "line 2: time_ms \"#DIV/0!\" is not a number")]
    [InlineData("time_ms;bx_ut\n#NV;1", "line 2: time_ms \"#NV\" is not a number")]
    [InlineData("0,oops\n10,1", "line 1: bx_ut \"oops\" is not a number")]
    [InlineData("time_ms;bx_ut\n0;1.250", "line 2: bx_ut \"1.250\" could have decimals or thousands")]
    [InlineData("time_ms;bx_ut\n0;1,5\n10;2.5", "line 3: bx_ut \"2.5\" does not have the decimal mark")]
    public void NamesTheCauseAndTheLine(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<UserException>(() => Read(text)).Message);

    [Theory]
    [InlineData("0x7C", 0x7C)]
    [InlineData("0XffFF", 0xFFFF)]
    [InlineData("10", null)]
    [InlineData("0x", null)]
    [InlineData("0x10000", null)]
    [InlineData("0xFFFFFFFF", null)]
    public void ReadsHexOnlyWithItsPrefixAndInRange(string cell, int? expected)
    {
        CsvRow row = new CsvTable(Save($"address,value\n0x00,{cell}"), new("address", ["address"]), new("value", ["value"])).Rows().Single();

        if (expected is null)
        {
            Assert.Contains("line 2: value", Assert.Throws<UserException>(() => row.Hex(1, 0xFFFF)).Message);
        }
        else
        {
            Assert.Equal(expected, row.Hex(1, 0xFFFF));
        }
    }

    private List<(double, double)> Read(string text) =>
        [.. new CsvTable(Save(text), new("time_ms", ["time"], ("ms", 1)), new("bx_ut", ["bx"], ("ut", 1))).Rows().Select(row => (row.Number(0), row.Number(1)))];
}
