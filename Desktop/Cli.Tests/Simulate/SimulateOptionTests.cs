using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Simulate;

/// <summary>That each option reaches the simulation. How well the firmware copes is for Desktop/Tests.</summary>
public sealed class SimulateOptionTests : SimulateTest
{
    [Fact]
    public void ByDefaultStreamsThreeSecondsOfA20MtMagnetAt60Rpm()
    {
        List<Sample> samples = Samples();

        Assert.InRange(samples[^1].TimeMs, 2950, 3000);
        Assert.All(samples, sample => Assert.Equal(0.36 * sample.TimeMs, sample.PositionDeg, 0.5));
        Assert.All(samples, sample => Assert.Equal(20, sample.FieldMt, 0.1));
    }

    [Fact]
    public void TheMagnetTurnsAtTheGivenSpeedAndStrength()
    {
        List<Sample> samples = Samples("--seconds 0.5 --rpm -100 --field-mt 35.5");

        Assert.InRange(samples[^1].TimeMs, 450, 500);
        Assert.Equal(-0.6 * (samples[^1].TimeMs - samples[0].TimeMs), samples[^1].PositionDeg - samples[0].PositionDeg, 0.5);
        Assert.Equal(35.5, samples[^1].FieldMt, 0.1);
    }

    [Fact]
    public void NoTimeGivesNoOutput() => Assert.Equal("", Simulate("--seconds 0").Output);

    [Fact]
    public void TheSameOptionsGiveTheSameBytesAndAnotherSeedGivesOtherNoise()
    {
        const string Options = "--seconds 1 --field-mt 3 --fault 300:unplug:100 --send 600:info --seed ";

        Assert.Equal(Simulate(Options + 7), Simulate(Options + 7));
        Assert.NotEqual(Simulate(Options + 7).Output, Simulate(Options + 8).Output);
    }

    [Fact]
    public void EachBoardAndBusStreamsAndHasItsOwnTiming()
    {
        var traces = new HashSet<string>();
        foreach ((string board, string bus) in new[] { ("esp32", "i2c"), ("esp32", "spi"), ("STM32", "I2C"), ("stm32", "spi") })
        {
            string output = Simulate($"--seconds 0.3 --board {board} --bus {bus} --trace", TracePath).Output;

            Assert.Contains($"on {bus}", output, StringComparison.OrdinalIgnoreCase);
            Assert.EndsWith(",ok\r\n", output);
            Assert.True(traces.Add(File.ReadAllText(TracePath)));
        }
    }

    [Theory]
    [InlineData("esp32s3")]
    [InlineData("esp32c3")]
    public void TheOtherEsp32ChipsStream(string board) => Assert.Equal(SampleStatus.Ok, Samples($"--seconds 1.5 --board {board}")[^1].Status);

    [Fact]
    public void TheChipAnswersOnlyAtItsAddress()
    {
        Assert.Equal(SampleStatus.Ok, Samples("--seconds 1.5 --address 12")[^1].Status);
        Assert.Contains("address 0x18", Simulate("--seconds 1.5 --address 24").Output);
        Assert.Equal(SampleStatus.Fault, Samples("--seconds 1.5 --address 0x50")[^1].Status);
    }

    [Fact]
    public void AShortPressSetsTheZeroAndALongOneCalibrates()
    {
        Assert.Contains("# ok zero", Simulate("--seconds 1 --press 500").Output);
        Assert.Contains("# calibrating 0%", Simulate("--seconds 3.5 --press 500:2500").Output);
    }

    // 9,600 baud carries 960 bytes a second, a third of what the rows need.
    [Fact]
    public void TheBaudRateLimitsTheBytes() => Assert.InRange(Simulate("--seconds 2 --baud 9600").Output.Length, 1500, 1920);

    [Theory]
    [InlineData("int-low")]
    [InlineData("int-high")]
    public void AStuckIntPinMattersOnlyIfItIsUsed(string kind)
    {
        Assert.Contains("# INT", Simulate($"--seconds 1 --fault 300:{kind}").Output);
        Assert.Equal(Simulate("--seconds 1 --no-int").Output, Simulate($"--seconds 1 --no-int --fault 300:{kind}").Output);
    }

    [Theory]
    [InlineData("unplug")]
    [InlineData("RESET")]
    public void FaultsStartAndEndOnTime(string kind)
    {
        List<Sample> samples = Samples($"--seconds 2 --fault 300:{kind}:200 --fault 1200.5:{kind}:200");

        SampleStatus At(int timeMs) => samples.Last(sample => sample.TimeMs <= timeMs).Status;
        Assert.Equal([SampleStatus.Ok, SampleStatus.Fault, SampleStatus.Ok, SampleStatus.Fault, SampleStatus.Ok], [At(280), At(480), At(1180), At(1380), At(1900)]);
    }

    [Fact]
    public void WithNoDurationTheSensorStaysUnplugged() => Assert.Equal(SampleStatus.Fault, Samples("--fault 300:unplug")[^1].Status);

    [Fact]
    public void LinesAreTypedInTheOrderOfTheirTimes()
    {
        string output = Simulate("--seconds 1 --send", "600:stream off", "--send", "300:reg 0x0A 0x12:34", "--send", "400:direction cw").Output;

        Assert.Matches(@"(?s)\n2\d\d,.*# error reg.*\n3\d\d,.*# ok direction cw.*\n5\d\d,.*# ok stream off\r\n$", output);
    }

    [Theory]
    [InlineData("--send", "info")]
    [InlineData("--fault", "unplug")]
    [InlineData("--press", "0")]
    public void WarnsOfWhatIsDueAfterTheEnd(string option, string what)
    {
        Assert.StartsWith($"warning: {option} \"100:{what}\" has no effect: the run ends at 100 ms", Simulate($"--seconds 0.1 {option} 100:{what}").Error);
        Assert.DoesNotContain("no effect", Simulate($"--seconds 0.1 {option} 99:{what}").Error);
    }

    // In burst mode with no pause the chip's clock alone sets the rate.
    [Fact]
    public void APositiveClockErrorSlowsTheChip()
    {
        int Rows(int percent) => Samples($"--seconds 3 --clock-error {percent} --send", "0:mode burst", "--send", "0:rate max")
            .Count(sample => sample.TimeMs is >= 1900 and < 2900);

        Assert.Equal(1.1, (double)Rows(0) / Rows(10), 0.02);
    }

    // At 45°, with 20 mT: atan2 of 14.14 + 2 and 14.14; of 14.14 and 1.1 times that; of cos 45° and sin 55°.
    [Theory]
    [InlineData("--offset-x 10", 41.22)]
    [InlineData("--offset-y 10", 48.78)]
    [InlineData("--gain-mismatch 10", 47.73)]
    [InlineData("--non-orthogonality 10", 49.20)]
    public void ImperfectionsBendTheAngle(string option, double expected) =>
        Assert.Equal(expected, Samples($"--seconds 0.3 {option} --field", Save("0,14142,14142,0"))[^1].AngleDeg, 0.05);

    // The firmware needs more than 50,000 instructions for a row, so at 200 ns each it cannot send 100 a second.
    [Fact]
    public void ASlowProcessorSendsFewerRows()
    {
        Assert.InRange(Samples("--cpu-ns 0").Count(sample => sample.TimeMs is >= 1500 and < 2500), 99, 101);
        Assert.InRange(Samples("--cpu-ns 200 --seconds 6 --rpm 1").Count(sample => sample.TimeMs >= 5000), 1, 95);
    }

    [Theory]
    [InlineData("esp32", "42", "110")]
    [InlineData("stm32", "25", "13312")]
    public void ByDefaultABoardHasItsOwnPaceAndHeap(string board, string nanoseconds, string kilobytes)
    {
        var byDefault = Outcome.Of("simulate", "--board", board, "--send", "2000:info");

        Assert.Contains("# ok info", byDefault.Output);
        Assert.Equal(Simulate($"--board {board} --send 2000:info --cpu-ns {nanoseconds} --heap-kb {kilobytes}"), byDefault);
    }

    [Fact]
    public void SaysSoIfTheRunEndsBeforeTheFirmwareHasStarted()
    {
        Assert.StartsWith("warning: The run ended before the UART had sent a line", Simulate("--seconds 0.01 --cpu-ns 42").Error);
        Assert.DoesNotContain("warning", Simulate("--seconds 0.3").Error);
    }

    [Fact]
    public void ALargerHeapLeavesThatMuchMoreFree()
    {
        long Free(int kilobytes) => long.Parse(Simulate($"--seconds 2 --send 1000:info --heap-kb {kilobytes}").Output.Split("free heap: ")[1].Split(' ')[0], null);

        Assert.Equal(100 * 1024, Free(300) - Free(200), 2000.0);
    }

    // On the axis, a diametric cylinder gives Br / 4 x (f(gap + thickness) - f(gap)), where f(z) = z / hypot(z, radius).
    [Theory]
    [InlineData("--mounting centred", 42.70)]
    [InlineData("--magnet-diameter 8 --magnet-thickness 3 --gap 5 --remanence 1200", 34.07)]
    [InlineData("--magnet-diameter 8 --magnet-thickness 3 --gap 5 --remanence 1200 --magnet-bore 4", 21.57)]
    [InlineData("--gap 4 --field-mt 15", 15)]
    public void AMountedMagnetGivesTheFieldOfItsSize(string options, double millitesla) =>
        Assert.Equal(millitesla, Samples($"--seconds 1 --rpm 0 {options}")[^1].FieldMt, 0.1);

    [Fact]
    public void EachFlawOfAMountingChangesTheStreamInItsOwnWay()
    {
        string[] flaws =
        [
            "centred", "ordinary", "poor", "ring", "meter", "centred --beside", "centred --plane xz", "centred --chip-offset 1", "centred --chip-offset 1@90",
            "centred --magnet-offset 1", "centred --magnet-offset 1@90", "centred --chip-tilt 9", "centred --chip-tilt 9@45", "centred --magnet-tilt 9",
            "centred --magnet-tilt 9@45",
        ];

        Assert.Distinct(flaws.Select(flaw => Simulate($"--seconds 0.4 --mounting {flaw}").Output));
    }

    // Each move rests for a second first, and then repeats.
    [Theory]
    [InlineData("stops", 4.5, 2 * 45)]
    [InlineData("clicks", 4.5, 3 * 8 * 15)]
    [InlineData("flicks", 3, 2 * 200)]
    [InlineData("shake", 3.5, 0)]
    [InlineData("stepper", 4.5, 3 * 120 * 7.5)]
    [InlineData("servo", 4, 90)]
    [InlineData("motor --rpm -100", 4.5, -2 * 600)]
    public void AMotionEndsWhereItShould(string motion, double seconds, double degrees)
    {
        List<Sample> samples = Samples($"--seconds {seconds} --motion {motion}");

        Assert.Equal(degrees, samples[^1].PositionDeg - samples[0].PositionDeg, 0.2);
    }

    [Theory]
    [InlineData("--motion hand --rpm 5", "--rpm goes with steady, motor or random")]
    [InlineData("--gap 0", "would touch the chip")]
    [InlineData("--magnet-bore 7", "The bore must be smaller")]
    [InlineData("--chip-offset 1@up", "as in 0.5@90")]
    [InlineData("--remanence 400 --field-mt 20", "Give only one of them")]
    [InlineData("--gap 4 --field x.csv", "--gap describes the magnet")]
    [InlineData("--address 0x80", "--address needs a 7-bit I2C address")]
    [InlineData("--address 0x", "--address needs a 7-bit I2C address")]
    [InlineData("--press 500:long", "the duration must be")]
    [InlineData("--cpu-ns -1", "--cpu-ns needs a number from 0")]
    [InlineData("--heap-kb 25", "The virtual board ran out of memory")]
    [InlineData("--heap-kb 8", "--heap-kb needs a whole number from 25")]
    [InlineData("--board pico", "--board needs esp32, esp32s3, esp32c3 or stm32, not \"pico\"")]
    [InlineData("--bus 1", "--bus needs i2c or spi")]
    [InlineData("--seconds -1", "--seconds needs a number from 0 to")]
    [InlineData("--seconds 1,5", "not \"1,5\"")]
    [InlineData("--seconds", "missing for option: '--seconds'")]
    [InlineData("--seed 1.5", "--seed needs a whole number")]
    [InlineData("--baud 0", "--baud needs a whole number from 300")]
    [InlineData("--field-mt -20", "--field-mt needs a number from 0")]
    [InlineData("--clock-error -100", "--clock-error needs a number from -50")]
    [InlineData("--rpm 1 --rpm 2", "'--rpm' expects a single argument")]
    [InlineData("--rpm 1 --field x.csv", "Give only one of them")]
    [InlineData("--trace --no-int", "--trace")]
    [InlineData("--fault 500", "expected MS:KIND[:DURATION_MS]")]
    [InlineData("--fault 500:unplug:1:2", "expected MS:KIND[:DURATION_MS]")]
    [InlineData("--fault 500:melt", "the kind must be unplug, reset, int-low or int-high")]
    [InlineData("--fault -1:unplug", "the time must be")]
    [InlineData("--fault NaN:unplug", "the time must be")]
    [InlineData("--fault 500:unplug:-1", "the duration must be")]
    [InlineData("--fault 500:unplug:1e300", "the duration must be")]
    [InlineData("--send info", "expected MS:TEXT")]
    [InlineData("--send soon:info", "the time must be")]
    [InlineData("--speed 60", "'--speed'")]
    public void NamesWhatIsWrongWithAnOption(string options, string cause) => Run(options).AssertRefused(cause);

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e300")]
    [InlineData("-1e300")]
    [InlineData("ten")]
    public void NoOptionTakesThisForANumber(string value) => Assert.All(
        ["--seconds", "--cpu-ns", "--heap-kb", "--gap", "--chip-tilt", "--seed", "--baud", "--rpm", "--field-mt", "--clock-error", "--offset-x", "--offset-y", "--gain-mismatch", "--non-orthogonality"],
        option => Run($"{option} {value}").AssertRefused($"{option} needs a"));

    [Theory]
    [InlineData("--rpm 100000 --field-mt 10000 --clock-error 100 --seed 2147483647 --baud 5000000 --fault 1e12:reset:1e12 --send 1e12:")]
    [InlineData("--rpm -100000 --field-mt 0 --clock-error -50 --seed -2147483648 --fault 0:reset:0 --send 0:")]
    [InlineData("--offset-x 100 --offset-y -100 --gain-mismatch 100 --non-orthogonality -45")]
    public void RunsAtTheEndsOfTheRanges(string options) => Assert.NotEmpty(Samples($"--seconds 1.5 {options}"));
}
