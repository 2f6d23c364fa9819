using System.Globalization;
using System.Text;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Simulate;

public sealed class SimulateFileTests : SimulateTest
{
    private const string FieldHeader = "time_ms,bx_ut,by_ut,bz_ut\n";
    private const string Store = "E0";

    private string NvramPath => PathOf("nvram.csv");

    [Fact]
    public void TheFieldIsInterpolatedAndItsLastRowHeld()
    {
        List<Sample> samples = Samples("--seconds 1.5 --field", Save(FieldHeader + "0,15000,0,0\n1000,15000,15000,0\n"));

        Sample middle = samples.First(sample => sample.TimeMs >= 500);
        Assert.Equal(double.RadiansToDegrees(Math.Atan(middle.TimeMs / 1000.0)), middle.AngleDeg, 0.1);
        Assert.Equal(45, samples[^1].AngleDeg, 0.05);
        Assert.Equal(15 * Math.Sqrt(2), samples[^1].FieldMt, 0.05);
    }

    [Fact]
    public void AFieldFileFromASpreadsheetGivesTheSameBytes()
    {
        string clean = Simulate("--seconds 0.3 --field", Save(FieldHeader + "0,15000.5,0,0\n250.5,0,-12000.25,0\n")).Output;
        byte[] resaved = Encoding.Unicode.GetBytes("\uFEFFMy sweep;;;\r\nBy (µT);Bx (µT);Bz (µT);Time (ms)\r\n0;15000,5;0;0\r\n-12000,25;0;0;250,5\r\n;;;\r\n");

        Assert.Equal(clean, Simulate("--seconds 0.3 --field", Save(resaved)).Output);
    }

    // Each file goes from 15 mT along X to 12 mT along -Y in a quarter of a second.
    [Theory]
    [InlineData("time_s,bx_mt,by_mt,bz_mt\n0,15,0,0\n0.25,0,-12,0")]
    [InlineData("\"Time (s)\",\"Magnetic Field x (µT)\",\"Magnetic Field y (µT)\",\"Magnetic Field z (µT)\"\n0,15000,0,0\n0.25,0,-12000,0")]
    [InlineData("# t [us], X [G], Y [T], Z [nT]\n0,150,0,0\n250000,0,-0.012,0")]
    [InlineData("Run 3, x\nmag_z_mT;magY in mT;mag.x/mT;millis\n0;0;15;0\n0;-12;0;250")]
    [InlineData("  0   15000  0.0  0\n250 0 -1.2e4 0 ")]
    [InlineData("Run 3 of 2024-05-01 12:00\nBy (mT)  Bx (mT)  Bz (mT)  \"Time (s)\"\n0 15 0 0\n-12 0 0 0,25")]
    [InlineData("# time_ms bx_ut by_ut bz_ut\n0 15000 0 0\n250 0 -12000 0")]
    [InlineData("x,t,time_s,time_ms,bx_ut,by_ut,bz_ut\n1,25,9,0,15000,0,0\n1,25,9,250,0,-12000,0")]
    [InlineData("A sweep along x by hand\n# bench, day two, cold, windy\n0,15000,0,0\n250,0,-12000,0")]
    public void UnderstandsOrdinaryNamesAndUnits(string text) =>
        Assert.Equal(Simulate("--seconds 0.3 --field", Save("0,15000,0,0\n250,0,-12000,0")), Simulate("--seconds 0.3 --field", Save(text)));

    [Fact]
    public void SaysWhichUnitsItAssumes()
    {
        string path = Save("x,y,z,time\n0,20000,0,0\n");

        Assert.Equal(90, Samples("--seconds 0.3 --field", path)[^1].AngleDeg, 0.05);
        Assert.Contains("Reading time as time_ms, x as bx_ut", Simulate("--seconds 0 --field", path).Error);
    }

    [Theory]
    [InlineData("a,b,c,d")]
    [InlineData("# a,b,c,d")]
    [InlineData("x,y,z")]
    [InlineData("Zeit (s),Feld X (mT),Feld Y (mT),Feld Z (mT)")]
    [InlineData("time_min,bx_ut,by_ut,bz_ut")]
    [InlineData("ts,bx_ut,by_ut,bz_ut")]
    [InlineData("time_s,x_mm,y_mm,z_mm")]
    [InlineData("time_ms,Bx (?T),By (?T),Bz (?T)")]
    [InlineData("time_s,time_us,bx_ut,by_ut,bz_ut")]
    public void RefusesAHeaderThatItDoesNotKnow(string header) =>
        Run("--field", Save(header + "\n0,1,2,3\n")).AssertRefused("Expected time_ms,bx_ut,by_ut,bz_ut");

    [Theory]
    [InlineData("x,y,z\n1,2,3", "line 1: the header has no column time_ms")]
    [InlineData("Bx By Bz\n1 2 3", "line 1: the header has no column time_ms")]
    [InlineData("1,2,3", "is time_ms missing?")]
    [InlineData("-1.5 2.5 30.25", "is time_ms missing?")]
    [InlineData("# x y z time\n0,1,2,3", "line 2: expected 4 cells but found 1")]
    [InlineData("time_ms note bx_ut by_ut bz_ut n\n0  1 2 3 4", "line 2: expected 6 cells but found 5")]
    [InlineData("0 oops 2 3\n1 1 2 3", "line 1: bx_ut \"oops\" is not a number")]
    [InlineData("time_ms,bx_ut,by_ut,bz_ut,temp_c\n0,1,2,3,298", "line 2: temp_c is 298, and must be from -55 to 150")]
    public void NamesWhatAFieldFileLacks(string text, string cause) => Run("--field", Save(text)).AssertRefused(cause);

    [Fact]
    public void WarnsOfAFieldThatStartsAfterTheRun() =>
        Assert.Contains("after the end of the run", Simulate("--seconds 0.1 --field", Save("1772360100,1,2,3\n1772360101,1,2,3")).Error);

    [Theory]
    [InlineData("", "has a header but no rows")]
    [InlineData("10,1,2,3\n5,1,2,3", "line 3: time_ms goes back from 10 to 5")]
    [InlineData("0,1e300,2,3", "line 2: bx_ut is 1E+300, beyond the limit")]
    [InlineData("0,1,2", "line 2: expected 4 cells")]
    public void ABadFieldFileStopsTheRunAndLeavesAnEarlierTrace(string rows, string cause)
    {
        File.WriteAllText(TracePath, "earlier");

        Run("--field", Save(FieldHeader + rows), "--trace", TracePath).AssertRefused(cause);

        Assert.Equal("earlier", File.ReadAllText(TracePath));
    }

    [Fact]
    public void TheFirstBootStoresTheWholeNvramAndTheSecondStoresNothing()
    {
        Assert.Single(Trace("--nvram", NvramPath), row => row[1] == Store);
        string[] stored = File.ReadAllLines(NvramPath);
        Assert.Equal(["address,value", "0x00,0x005C", "0x01,0x0000", "0x02,0x02B4"], stored[..4]);
        Assert.Equal(Enumerable.Range(0, 64).Select(address => $"0x{address:X2},0x"), stored[1..].Select(line => line[..^4]));

        Assert.DoesNotContain(Trace("--nvram", NvramPath), row => row[1] == Store);
        Assert.Equal(stored, File.ReadAllLines(NvramPath));
        Assert.Equal([NvramPath, TracePath], Directory.GetFiles(PathOf("")).Order());
    }

    [Fact]
    public void WhatIsSavedHoldsAtTheNextBoot()
    {
        Simulate("--seconds 1 --nvram", NvramPath, "--send", "200:direction cw", "--send", "300:save");

        Assert.Equal(-60, Samples("--seconds 0.5 --nvram", NvramPath)[^1].Rpm, 1.0);
    }

    [Fact]
    public void WordsThatAreNotListedKeepTheirFactoryValues()
    {
        Simulate("--seconds 0.2 --nvram", NvramPath);
        string[] factory = File.ReadAllLines(NvramPath);
        File.WriteAllText(NvramPath, "address,value\n0x1F,0xBEEF");

        Simulate("--seconds 0.2 --nvram", NvramPath);

        Assert.Equal(factory.Select(line => line.Replace("0x1F,0x0000", "0x1F,0xBEEF")).Order(), File.ReadAllLines(NvramPath).Order());
    }

    // The first start stores 0x02B4 in word 2.
    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16BE", "", "\r")]
    [InlineData("latin1", "", "\n")]
    public void AStoreChangesOnlyTheValuesThatChanged(string encodingName, string mark, string ending)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string Text(string word2) => mark + $"Jürgen's board\n\nnote;Value;Addr\n# 25 °C\n\"was 0x02; µ\"; {word2} ;0x02\nmine;0xbeef;0x1f\n# end\n".Replace("\n", ending);
        string path = Save(encoding.GetBytes(Text("0x02")));

        Simulate("--seconds 0.2 --nvram", path);

        byte[] expected = encoding.GetBytes(Text("0x02B4") + ";0x005C;0x00" + ending);
        Assert.Equal(expected, File.ReadAllBytes(path)[..expected.Length]);
        Assert.DoesNotContain(Trace("--nvram", path), row => row[1] == Store);
    }

    [Fact]
    public void RefusesAnNvramFileThatItCouldNotWriteBackAsItIs() =>
        Run("--nvram", Save([.. "address,value\r\n"u8, .. Encoding.Unicode.GetBytes("0x1F,0xBEEF\r\n")])).AssertRefused("mixes encodings");

    [Theory]
    [InlineData(Streams.Header + "\n1250,123.45,-2,59.9,20.13,2,ok\n")]
    [InlineData("time_us,command,reply\n5942,5090,00B668\n# this is where it goes wrong\n")]
    [InlineData("time_us,command,reply\n5942,5090,00B668,my note\n")]
    [InlineData("PK\u0003\u0004")]
    public void TheTraceReplacesNothingButATrace(string text)
    {
        string path = Save(text);

        Run("--trace", path).AssertRefused("left alone");

        Assert.Equal(text, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("address,value\n0x40,0x0000", "line 2: address \"0x40\" is not a hex number from 0x0 to 0x3F")]
    [InlineData("address,value\n0x0A,0x10000", "line 2: value")]
    [InlineData("address,value\n10,16", "written with its 0x")]
    [InlineData("address,value\n0x0A,0x0001\n0x0A,0x0002", "line 3: address 0x0A already has another value, on line 2")]
    [InlineData("My shopping list", "has no header")]
    [InlineData(Streams.Header + "\n1250,123.45,-2,59.9,20.13,2,ok", "line 1: the header has no column address")]
    public void ABadNvramFileIsNeverOverwritten(string text, string cause)
    {
        string path = Save(text);

        Run("--nvram", path).AssertRefused(cause);

        Assert.Equal(text, File.ReadAllText(path));
    }

    [LinuxFact]
    public void ALinkToTheNvramFileStaysALink()
    {
        string target = Save("address,value\n");
        File.CreateSymbolicLink(NvramPath, target);

        Simulate("--seconds 0.2 --nvram", NvramPath);

        Assert.Equal(target, new FileInfo(NvramPath).LinkTarget);
        Assert.Contains("0x02,0x02B4", File.ReadAllText(target));
    }

    // RR of register 2 is 50 08, and its reply is the status and the word. SM and RM of X and Y are 36 and 46.
    [Theory]
    [InlineData("i2c")]
    [InlineData("spi")]
    public void TheTraceHoldsEachTransferWithoutItsFraming(string bus)
    {
        string[][] rows = Trace("--bus", bus);

        long[] times = [.. rows.Select(row => long.Parse(row[0], CultureInfo.InvariantCulture))];
        Assert.Equal(times.Order(), times);
        Assert.InRange(times[^1], 280_000, 300_000);
        Assert.All(rows, row => Assert.Matches("^([0-9A-F]{2})+,(([0-9A-F]{2})+|nack)$", string.Join(',', row[1..])));
        Assert.Contains(rows, row => row is [_, "5008", [_, _, '0', '2', 'B', '4']]);
        Assert.Contains(rows, row => row is [_, "36", { Length: 2 }]);
        Assert.Contains(rows, row => row is [_, "46", { Length: 10 }]);
    }

    [Fact]
    public void AnUnpluggedSensorLeavesOnlyNacksInTheTrace() => Assert.Equal(["nack"], Trace("--fault", "0:unplug").Select(row => row[2]).Distinct());

    [Theory]
    [InlineData("--field", "absent.csv", "There is no file")]
    [InlineData("--field", "", "is a folder")]
    [InlineData("--nvram", "absent/nvram.csv", "its folder does not exist")]
    [InlineData("--nvram", "", "is a folder")]
    [InlineData("--trace", "absent/trace.csv", "its folder does not exist")]
    [InlineData("--trace", "", "is a folder")]
    public void NamesAPathThatCannotBeUsed(string option, string name, string cause) => Run(option, PathOf(name)).AssertRefused(cause);

    [Fact]
    public void RefusesAnEmptyFileName() => Run("--nvram", "").AssertRefused("--nvram needs a file name");

    [Fact]
    public void TheTraceCannotOverwriteAnInput()
    {
        string path = Save("0,1,2,3");

        Run("--field", path, "--trace", PathOf("./saved.csv")).AssertRefused("--field and --trace both name");

        Assert.Equal("0,1,2,3", File.ReadAllText(path));
    }

    private string[][] Trace(params string[] more)
    {
        Simulate("--seconds 0.3 --trace", [TracePath, .. more]);
        string[] lines = File.ReadAllLines(TracePath);
        Assert.Equal("time_us,command,reply", lines[0]);
        return Array.ConvertAll(lines[1..], line => line.Split(','));
    }
}
