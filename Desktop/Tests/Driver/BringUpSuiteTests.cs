using System.Reflection;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.BringUp;
using Mlx90393.Simulation;
using nanoFramework.TestFramework;
using VirtualBoard;
using Assert = Xunit.Assert;

namespace Mlx90393.Tests.Driver;

/// <summary>Runs the suite for a real sensor on the virtual board. Its wiring is static, so no other class may use it.</summary>
public class BringUpSuiteTests
{
    private static readonly Dictionary<string, Action<SensorBoard>> Defects = new()
    {
        ["unplugged"] = board => board.Chip.Unplug(),
        ["memory error"] = board => board.Bare.Bench.Transferred += _ => board.Chip.FailMemory(),
        ["dead thermometer"] = board => board.Chip.Celsius = -273,
        ["stuck bit"] = board => board.Bare.Bench.Transferred += _ => board.Chip.Memory.SetRam(0x1F, board.Chip.Memory.GetRam(0x1F) & 0xFF7F),
        ["INT low"] = board => board.Chip.IntFault = IntFault.StuckLow,
        ["INT high"] = board => board.Chip.IntFault = IntFault.StuckHigh,
        ["slow clock"] = board => board.Chip.Traits.ClockErrorPercent = 14,
        ["fast clock"] = board => board.Chip.Traits.ClockErrorPercent = -14,
        ["dead coil"] = board => board.Chip.Traits.SelfTestMicrotesla = 0,
    };

    [Theory]
    [InlineData(BoardKind.Esp32, BusKind.I2c, 10)]
    [InlineData(BoardKind.Esp32, BusKind.Spi, -10)]
    [InlineData(BoardKind.Stm32, BusKind.I2c, -10)]
    [InlineData(BoardKind.Stm32, BusKind.Spi, 10)]
    public void AGoodSensorPassesAndIsNeverStoredTo(BoardKind kind, BusKind bus, int clockError)
    {
        SensorBoard board = Wired(kind, bus);
        board.Chip.Traits.ClockErrorPercent = clockError;

        Dictionary<string, Exception?> results = RunSuite(board);

        Assert.Equal(5, results.Count);
        Assert.All(results.Values, Assert.Null);
        Assert.DoesNotContain(board.Transfers, transfer => transfer.Command[0] == 0xE0);
    }

    [Theory]
    [InlineData("unplugged", "TheChipAnswers RegistersReadBack IntFires TheConversionTimeIsWithinTolerance TheSelfTestCoilMovesZ")]
    [InlineData("memory error", "TheChipAnswers RegistersReadBack IntFires TheConversionTimeIsWithinTolerance TheSelfTestCoilMovesZ")]
    [InlineData("dead thermometer", "TheChipAnswers")]
    [InlineData("stuck bit", "RegistersReadBack")]
    [InlineData("INT low", "IntFires")]
    [InlineData("INT high", "IntFires")]
    [InlineData("slow clock", "TheConversionTimeIsWithinTolerance")]
    [InlineData("fast clock", "TheConversionTimeIsWithinTolerance")]
    [InlineData("dead coil", "TheSelfTestCoilMovesZ")]
    public void ADefectFailsTheTestsThatAreMeantForIt(string defect, string failing)
    {
        SensorBoard board = Wired(BoardKind.Esp32, BusKind.I2c);
        Defects[defect](board);

        Assert.Equal(failing.Split(' '), RunSuite(board).Where(result => result.Value is not (null or SkipTestException)).Select(result => result.Key));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 5)]
    public void WhatIsNotWiredIsSkippedWithTheReason(bool nothing, int skipped)
    {
        SensorBoard board = Wired(BoardKind.Stm32, BusKind.I2c);
        SensorWiring.IntPin = SensorWiring.None;
        SensorWiring.I2cBus = nothing ? SensorWiring.None : SensorWiring.I2cBus;

        Exception[] outcomes = [.. RunSuite(board).Values.OfType<Exception>()];

        Assert.Equal(skipped, outcomes.Length);
        Assert.All(outcomes, outcome => Assert.Contains("SensorWiring.cs", Assert.IsType<SkipTestException>(outcome).Message));
    }

    private static SensorBoard Wired(BoardKind kind, BusKind bus)
    {
        var board = new SensorBoard(kind, bus);
        board.Chip.Traits.Noise = true;
        board.Chip.Memory.Preload(2, 0x0000);
        SensorWiring.I2cBus = bus == BusKind.I2c ? board.Bare.Wiring.I2cBus : SensorWiring.None;
        SensorWiring.SpiBus = bus == BusKind.Spi ? board.Bare.Wiring.SpiBus : SensorWiring.None;
        SensorWiring.ChipSelectPin = board.Bare.Wiring.ChipSelectPin;
        SensorWiring.IntPin = board.Bare.Wiring.IntPin;
        return board;
    }

    private static Dictionary<string, Exception?> RunSuite(SensorBoard board)
    {
        Dictionary<string, Exception?> results = [];
        board.Bare.Run(() =>
        {
            board.MapPins();
            foreach (MethodInfo test in typeof(BringUpTests).GetMethods().Where(method => method.IsDefined(typeof(TestMethodAttribute))).OrderBy(method => method.MetadataToken))
            {
                results[test.Name] = Record.Exception(test.CreateDelegate<Action>(new BringUpTests()));
            }
        });
        return results;
    }
}
