using System.CommandLine;
using Mlx90393.Cli.Simulate;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Tests.Simulate;

/// <summary>That the temperature, the part and the quirks reach the chip, whatever the firmware makes of them.</summary>
public sealed class ChipOptionTests : SimulateTest
{
    private const string Header = "time_ms,bx_ut,by_ut,bz_ut,";

    [Fact]
    public void TheTemperatureWarmsTheChipAndWeakensTheMagnet()
    {
        Workbench bench = Bench("--temperature", "75", "--rpm", "0");

        Assert.Equal(75, bench.Chip.Celsius);
        Assert.Equal(20_000 * (1 - (50 * 0.0012)), FieldX(bench), 1.0);
    }

    [Fact]
    public void AFilesFieldStaysAsItIsAtAnyTemperature()
    {
        Workbench bench = Bench("--temperature", "-20", "--field", Save(Header + "temp_c\n0,20000,0,0,60"));

        Assert.Equal((-20, 20_000), (bench.Chip.Celsius, FieldX(bench)));
    }

    [Theory]
    [InlineData("temp_c")]
    [InlineData("Temperature (°C)")]
    public void AFilesTemperatureIsInterpolatedOverRowsThatHaveNone(string heading)
    {
        Workbench bench = Bench("--field", Save($"{Header}{heading}\n0,20000,0,0,20\n100,20000,0,0,\n200,20000,0,0\n2000,20000,0,0,60"));
        bench.RunFirmware();

        Assert.Equal(40, bench.Chip.Celsius, 0.25);
        Assert.Equal(20_000, FieldX(bench));
    }

    [Theory]
    [InlineData("temperature")]
    [InlineData("temp_f")]
    public void ATemperatureThatMayNotBeCelsiusIsLeftOutWithAWarning(string heading) =>
        Assert.Contains($"\"{heading}\", which is not used", Simulate("--seconds 0 --field", Save($"{Header}{heading}\n0,1,2,3,46244")).Error);

    [Fact]
    public void OtherOptionsChangeTheTypicalPart()
    {
        Workbench bench = Bench("--part", "typical", "--offset-x", "1");

        Assert.Equal((200, 0.45), (bench.Chip.Traits.OffsetX, bench.Chip.Traits.OffsetDriftY));
        Assert.NotEqual(0, bench.Chip.Traits.OffsetY);
    }

    [Fact]
    public void APartDriftsAsTheTrimInItsNvramFileSays() =>
        Assert.Equal(0x453D, Bench("--nvram", Save("address,value\n0x03,0x453D")).Chip.Traits.SensitivityTrim);

    [Fact]
    public void QuirksAddUp()
    {
        Workbench bench = Bench("--quirk", "first-read", "--quirk", "Slow-Burst");

        Assert.Equal((true, 200, false), (bench.Chip.Traits.FirstEarlyReadPasses, bench.Chip.Traits.ExtraBurstMicroseconds, bench.Chip.Traits.BurstIsUnlatched));
    }

    [Fact]
    public void JitterSlowsTheBusInTheSameWayEachTime()
    {
        string Output(string jitter) => Simulate("--seconds 1 --bus-jitter", jitter).Output;

        Assert.Equal(Output("20000"), Output("20000"));
        Assert.True(Output("20000").Length < Output("0").Length / 2);
    }

    [Theory]
    [InlineData("--quirk odd", "--quirk needs first-read, unlatched, slow-burst")]
    [InlineData("--bus-jitter -1", "--bus-jitter needs a whole number from 0")]
    [InlineData("--temperature 300", "--temperature needs a number from -55 to 150")]
    public void RefusesWhatItCannotSimulate(string options, string cause) => Run(options).AssertRefused(cause);

    private static Workbench Bench(params string[] arguments)
    {
        var command = new Command("simulate");
        var options = new WorkbenchOptions(command, "");
        return options.CreateWorkbench(command.Parse(arguments), 1, realTime: false);
    }

    private static double FieldX(Workbench bench)
    {
        bench.Chip.Field.Sample(0, out double x, out _, out _);
        return x;
    }
}
