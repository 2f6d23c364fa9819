using System.Reflection;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.BringUp;
using Mlx90393.Simulation;
using nanoFramework.TestFramework;
using VirtualBoard;
using Assert = Xunit.Assert;

namespace Mlx90393.Tests.Check;

/// <summary>Runs the suite for a real sensor on the virtual board. Its wiring is static, so no other class may use it.</summary>
public class BringUpSuiteTests
{
    private static readonly Dictionary<string, Action<Workbench>> Defects = new()
    {
        ["unplugged"] = bench => bench.Chip.Unplug(),
        ["stuck bit"] = bench => bench.Transferred += _ => bench.Chip.Memory.SetRam(0x1F, bench.Chip.Memory.GetRam(0x1F) & 0xFF7F),
        ["INT low"] = bench => bench.Chip.IntFault = IntFault.StuckLow,
        ["slow clock"] = bench => bench.Chip.Traits.ClockErrorPercent = 14,
    };

    [Theory]
    [InlineData(BoardKind.Esp32, BusKind.I2c, 10)]
    [InlineData(BoardKind.Esp32, BusKind.Spi, -10)]
    [InlineData(BoardKind.Stm32, BusKind.I2c, -10)]
    [InlineData(BoardKind.Stm32, BusKind.Spi, 10)]
    public void AGoodSensorPasses(BoardKind kind, BusKind bus, int clockError)
    {
        Workbench bench = Wired(kind, bus);
        bench.Chip.Traits.ClockErrorPercent = clockError;

        Dictionary<string, Exception?> results = RunSuite(bench, bus);

        Assert.Equal(5, results.Count);
        Assert.All(results.Values, Assert.Null);
    }

    [Theory]
    [InlineData("unplugged", "TheChipAnswers")]
    [InlineData("stuck bit", "RegistersReadBack")]
    [InlineData("INT low", "IntFires")]
    [InlineData("slow clock", "TheConversionTimeIsWithinTolerance")]
    public void ADefectFailsTheTestThatIsMeantForIt(string defect, string failing)
    {
        Workbench bench = Wired(BoardKind.Esp32, BusKind.I2c);
        Defects[defect](bench);

        Assert.Equal([failing, "NoStepFails"], RunSuite(bench).Where(result => result.Value is not (null or SkipTestException)).Select(result => result.Key));
    }

    [Fact]
    public void WithoutIntOnlyItsTestIsSkipped()
    {
        Workbench bench = Wired(BoardKind.Stm32, BusKind.I2c);
        SensorWiring.IntPin = SensorWiring.None;

        Exception skip = Assert.Single(RunSuite(bench).Values.OfType<Exception>());

        Assert.Contains("SensorWiring.cs", Assert.IsType<SkipTestException>(skip).Message);
    }

    [Fact]
    public void WithoutABusTheSuiteIsSkipped()
    {
        SensorWiring.I2cBus = SensorWiring.SpiBus = SensorWiring.None;

        Assert.Contains("SensorWiring.cs", Assert.Throws<SkipTestException>(new BringUpTests().RunTheCheck).Message);
    }

    private static Workbench Wired(BoardKind kind, BusKind bus)
    {
        var bench = new Workbench(CheckRun.Usual with { Board = kind, Bus = bus });
        BoardWiring wiring = bench.Board.Wiring;
        SensorWiring.I2cBus = bus == BusKind.I2c ? wiring.I2cBus : SensorWiring.None;
        SensorWiring.SpiBus = bus == BusKind.Spi ? wiring.SpiBus : SensorWiring.None;
        SensorWiring.ChipSelectPin = wiring.ChipSelectPin;
        SensorWiring.IntPin = wiring.IntPin;
        return bench;
    }

    private static Dictionary<string, Exception?> RunSuite(Workbench bench, BusKind bus = BusKind.I2c)
    {
        var suite = new BringUpTests();
        bench.Run(() =>
        {
            CheckRun.MapPins(bench, bus);
            suite.RunTheCheck();
        });
        return typeof(BringUpTests).GetMethods()
            .Where(method => method.IsDefined(typeof(TestMethodAttribute)))
            .OrderBy(method => method.MetadataToken)
            .ToDictionary(test => test.Name, Exception? (test) => Record.Exception(test.CreateDelegate<Action>(suite)));
    }
}
