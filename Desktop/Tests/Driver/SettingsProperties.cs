using CsCheck;
using Mlx90393.Nano;
using Mlx90393.Nano.Tests.Support;

namespace Mlx90393.Tests.Driver;

public class SettingsProperties
{
    [Fact]
    public void SettingsReachTheChipAndComeBackFromItsNvram() =>
        Gen.Select(Setup.Any, Gen.Bool, Gen.Int[0, 127], Gen.UShort).Holds(300, input =>
        {
            (Setup setup, bool spi, int trim, ushort drift) = input;
            var f = new Fixture(spi);
            f.Memory.Preload(0, (trim << 9) | 0x7C);
            f.Memory.Preload(3, drift);

            setup.ApplyTo(f.Sensor);
            f.Sensor.Store();

            Assert.Equal([(trim << 9) | setup.Words[0], setup.Words[1], setup.Words[2], drift], Enumerable.Range(0, 4).Select(f.Memory.GetNvram));
            Assert.Equal(setup, Setup.Of(new Mlx90393Sensor(f.Wire, null, f.SensorClock).GetSettings()));
        });

    [Fact]
    public void AChipWithAnyWordsAtAllIsMeasuredRightly() =>
        Gen.Select(Gen.UShort.Array[3], Gen.Bool, Gen.Bool).Holds(300, input =>
        {
            (ushort[] words, bool spi, bool pin) = input;
            var f = new Fixture(spi, pin);
            f.Memory.Preload(0, words[0]);
            f.Memory.Preload(1, words[1] & ~0x4000);
            f.Memory.Preload(2, words[2]);

            Measurement result = f.Sensor.Read();

            AssertAgrees(f, Setup.Of(f.Sensor.GetSettings()), result, Channels.All);
        });

    [Fact]
    public void DecodingAgreesWithTheChipForEveryScaleAndMask() =>
        Gen.Select(Setup.Any, Gen.Bool, Gen.Int[1, 15], Gen.Int[-1000, 1000].Array[3], Gen.Int[0xB000, 0xBC00]).Holds(2000, input =>
        {
            (Setup setup, bool spi, int mask, int[] permille, int reference) = input;
            var f = new Fixture(spi);
            f.Memory.Preload(0x24, reference);
            (f.Field.X, f.Field.Y, f.Field.Z) = (setup.Range(0) * permille[0] / 1000, setup.Range(1) * permille[1] / 1000, setup.Range(2) * permille[2] / 1000);
            setup.ApplyTo(f.Sensor);

            AssertAgrees(f, setup, f.Sensor.Read((Channels)mask), (Channels)mask);
        });

    /// <summary>Within 0.3 % and two counts: the chip truncates once, and its compensation once more.</summary>
    internal static void AssertAgrees(Fixture f, Setup setup, Measurement result, Channels channels)
    {
        Assert.Equal(channels, result.Channels);
        Assert.False(result.IsClipped);
        (Channels Channel, double Truth, Func<double> Value)[] axes = [(Channels.X, f.Field.X, () => result.X), (Channels.Y, f.Field.Y, () => result.Y), (Channels.Z, f.Field.Z, () => result.Z)];
        foreach (int axis in Enumerable.Range(0, 3).Where(axis => channels.HasFlag(axes[axis].Channel)))
        {
            Assert.Equal(axes[axis].Truth, axes[axis].Value(), (0.003 * Math.Abs(axes[axis].Truth)) + (2 * setup.Count(axis)));
        }

        if (channels.HasFlag(Channels.Temperature))
        {
            Assert.Equal(f.Chip.Celsius, result.Temperature, 0.03);
        }
    }
}
