using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Simulator;
using VirtualBoard;

namespace Mlx90393.Tests.Driver;

/// <summary>The search on the virtual board, whose STM32 throws if two devices are open at once.</summary>
public class AddressSearchTests
{
    public static TheoryData<BoardKind> Boards => SensorBoard.Boards;

    [Theory]
    [MemberData(nameof(Boards))]
    public void EachAddressIsFoundAndThenWorks(BoardKind kind)
    {
        for (int address = 0x0C; address <= 0x1B; address++)
        {
            SensorBoard board = WithChipAt(address, kind);
            board.Bare.Run(() =>
            {
                Assert.Equal(address, Find(board, 0x0C));
                using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, address)));
                board.AssertTrue(sensor.Read());
            });
        }
    }

    [Fact]
    public void TheGivenAddressWinsAndIsTheOnlyOneTouched()
    {
        SensorBoard board = WithChipAt(0x0C);
        board.Bare.Bench.AddI2cChip(0x15, board.Field);
        board.Bare.Run(() => Assert.Equal(0x15, Find(board, 0x15)));
        Assert.Equal(["80", "41", "5090"], board.Transfers.Select(transfer => Convert.ToHexString(transfer.Command)));
    }

    [Theory]
    [InlineData(0x0C, "No MLX90393 at 0x0C to 0x1B. Check the wiring.", 16)]
    [InlineData(0x30, "No MLX90393 at 0x30 or 0x0C to 0x1B. Check the wiring.", 17)]
    public void AFailureNamesTheAddresses(int first, string message, int transfers)
    {
        SensorBoard board = WithChipAt(0x40);
        board.Bare.Run(() => Assert.Equal(message, Assert.Throws<Mlx90393Exception>(() => Find(board, first)).Message));
        Assert.Equal(transfers, board.Transfers.Count);
    }

    [Theory]
    [InlineData(0x1E)]
    [InlineData(0x2E)]
    [InlineData(0x3E)]
    public void AChipThatIsStillMeasuringIsFound(byte start)
    {
        SensorBoard board = WithChipAt(0x18);
        board.Chip.Traits.ExitWaitsForInterval = true;
        board.Chip.Traits.ClockErrorPercent = 10;
        board.Chip.Memory.Preload(1, 63);
        board.Chip.Memory.Preload(2, 0x001F);
        board.Bare.Run(() =>
        {
            Assert.True(board.Chip.Transfer(false, [start], new byte[1]));
            Assert.Equal(0x18, Find(board, 0x0C));
        });
        Assert.Equal(ChipMode.Idle, board.Chip.Mode);
    }

    private static SensorBoard WithChipAt(int address, BoardKind kind = BoardKind.Esp32)
    {
        var board = new SensorBoard(kind);
        board.Bare.Wiring.I2cAddress = address;
        return board;
    }

    private static int Find(SensorBoard board, int first)
    {
        board.MapPins();
        return AddressSearch.Find(new I2cConnectionSettings(1, first));
    }
}
