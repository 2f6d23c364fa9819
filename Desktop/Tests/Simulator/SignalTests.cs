using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>From the field to the words of RM: scale, coding, wrap, temperature, imperfections and noise.</summary>
public class SignalTests
{
    private readonly BareChip _bare = new();

    // Datasheet table 17 and its note 11, in µT a count. The table is rounded to three digits.
    [Theory]
    [InlineData(0x0C, 0.751, 1.210)]
    [InlineData(0x1C, 0.601, 0.968)]
    [InlineData(0x2C, 0.451, 0.726)]
    [InlineData(0x3C, 0.376, 0.605)]
    [InlineData(0x4C, 0.300, 0.484)]
    [InlineData(0x5C, 0.250, 0.403)]
    [InlineData(0x6C, 0.200, 0.323)]
    [InlineData(0x7C, 0.150, 0.242)]
    [InlineData(0x00, 0.981, 1.581)]
    [InlineData(0x70, 0.196, 0.316)]
    public void SensitivityFollowsTheDatasheet(int register0, double xy, double z)
    {
        (_bare.Field.X, _bare.Field.Y, _bare.Field.Z) = (10_000 * xy, -10_000 * xy, 10_000 * z);
        _bare.Write(0, register0);
        Assert.Equal(10_000, _bare.MeasureSigned(0x2), 30.0);
        Assert.Equal(-10_000, _bare.MeasureSigned(0x4), 30.0);
        Assert.Equal(10_000, _bare.MeasureSigned(0x8), 30.0);
    }

    // The word is bits RES + 15 to RES of 0x20000 + counts, and the ADC ends at ±88,000 counts.
    [Theory]
    [InlineData(0, 0, "0000")]
    [InlineData(0, -1, "FFFF")]
    [InlineData(1, -1, "FFFF")]
    [InlineData(2, 0, "8000")]
    [InlineData(2, -1, "7FFF")]
    [InlineData(3, 7, "4000")]
    [InlineData(3, -1, "3FFF")]
    [InlineData(0, 32_767, "7FFF")]
    [InlineData(0, 40_000, "9C40")]
    [InlineData(0, 65_537, "0001")]
    [InlineData(1, 65_536, "8000")]
    [InlineData(1, 500_000, "ABE0")]
    [InlineData(2, 500_000, "D5F0")]
    [InlineData(2, -500_000, "2A10")]
    [InlineData(3, 500_000, "6AF8")]
    public void TheWordIsAWindowOn19Bits(int resolution, int counts, string word)
    {
        _bare.Field.X = 0.150 * counts;
        _bare.Write(2, BareChip.Fast | (resolution << 5));
        Assert.Equal(word, _bare.Measure(0x2));
    }

    [Fact]
    public void EachAxisHasItsOwnResolution()
    {
        (_bare.Field.X, _bare.Field.Y, _bare.Field.Z) = (0.150 * 800, 0.150 * 800, 0.242 * 800);
        _bare.Write(2, BareChip.Fast | (1 << 5) | (2 << 7) | (3 << 9));
        Assert.Equal("0190" + "80C8" + "4064", _bare.Measure(0xE));
    }

    [Fact]
    public void EveryMaskGivesItsChannelsInTheOrderTxyz()
    {
        (_bare.Field.X, _bare.Field.Y, _bare.Field.Z) = (-275.1, -70.35, 291.4);
        string[] words = ["B4A4", "F8D6", "FE2B", "04B4"];
        Assert.All(Enumerable.Range(1, 15), mask => Assert.Equal(string.Concat(words.Where((_, bit) => ((mask >> bit) & 1) != 0)), _bare.Measure(mask)));
    }

    [Theory]
    [InlineData(0x7C, 0x00, false)]
    [InlineData(0x7C, 0x04, false)]
    [InlineData(0x7C, 0x01, false)]
    [InlineData(0x7C, 0x05, true)]
    [InlineData(0x7C, 0x02, true)]
    [InlineData(0x70, 0x00, true)]
    [InlineData(0x75, 0x14, false)]
    public void ForbiddenSettingsGiveWrongValuesAndNoError(int register0, int register2, bool right)
    {
        _bare.Write(0, register0);
        _bare.Write(2, register2);
        Assert.Equal(right, _bare.MeasureSigned(0x2) == 0);
    }

    // TREF + 45.2 × (°C − 35).
    [Theory]
    [InlineData(0xB668, 25, 46_244)]
    [InlineData(0xB668, 85, 0xB668 + 2260)]
    [InlineData(0xB665, -15, 0xB665 - 2260)]
    public void TemperatureCountsFromTref(int reference, double celsius, int word)
    {
        _bare.Chip.Memory.Preload(0x24, reference);
        _bare.Chip.Celsius = celsius;
        Assert.Equal($"{word:X4}", _bare.Measure(0x1));
    }

    [Fact]
    public void At35DegreesTheSensitivityIsThatOfTable18()
    {
        _bare.Field.X = 0.1573 * 10_000;
        _bare.Chip.Celsius = 35;
        Assert.Equal(10_000, _bare.MeasureSigned(0x2), 30.0);
    }

    // The compensation's factor has steps of 1/4,096, or 2.4 counts here.
    [Theory]
    [InlineData(-20)]
    [InlineData(25)]
    [InlineData(85)]
    public void CompensationGivesTheReadingAt35Degrees(double celsius)
    {
        _bare.Field.X = 1500;
        _bare.Chip.Celsius = 35;
        int at35 = _bare.MeasureSigned(0x2);

        _bare.Chip.Celsius = celsius;
        Assert.NotInRange(_bare.MeasureSigned(0x2), at35 - 400, at35 + 400);
        _bare.Write(4, 0x8000);
        _bare.Write(1, 0x0400);
        Assert.Equal(0x8000 + at35, (ushort)_bare.MeasureSigned(0x2), 5.0);
    }

    [Theory]
    [InlineData(0x0400, 0x8000, "8000")]
    [InlineData(0x0400, 0x80C8, "7F38")]
    [InlineData(0x0400, 0x0000, "0000")]
    [InlineData(0x0000, 0x80C8, "0000")]
    public void OffsetsCountFrom0x8000AndOnlyWithCompensation(int register1, int offset, string word)
    {
        _bare.Chip.Celsius = 35;
        _bare.Write(1, register1);
        _bare.Write(5, offset);
        Assert.Equal(word, _bare.Measure(0x4));
    }

    [Fact]
    public void TheSelfTestCoilMovesOnlyZ()
    {
        _bare.Chip.Traits.SelfTestMicrotesla = 242;
        _bare.Write(0, 0x017C);
        Assert.Equal("0000" + "0000" + "03E8", _bare.Measure(0xE));
    }

    [Fact]
    public void AnImperfectPartHasOffsetsMismatchAndLean()
    {
        // At 28°, a Y axis that leans by 2° reads sin 30°.
        var bare = new BareChip(new Magnet(3, degrees: 28));
        ChipTraits traits = bare.Chip.Traits;
        (traits.OffsetX, traits.OffsetY, traits.OffsetZ, traits.GainMismatchPercent, traits.NonOrthogonalityDegrees) = (15, -30, 24.2, 3, 2);
        Assert.Equal((20_000 * Math.Cos(28 * Math.PI / 180)) + 100, bare.MeasureSigned(0x2), 1.0);
        Assert.Equal(10_300 - 200, bare.MeasureSigned(0x4), 1.0);
        Assert.Equal(100, bare.MeasureSigned(0x8));
    }

    // Datasheet figures 2 and 3, in µT. From 2,000 samples, a deviation has a standard error of 1.6 %.
    [Theory]
    [InlineData(0x08, 0x2, 0.150, 3.0)]
    [InlineData(0x08, 0x8, 0.242, 4.6)]
    [InlineData(0x14, 0x4, 0.150, 1.1)]
    [InlineData(0x03, 0x8, 0.242, 2.6)]
    public void NoiseIsNormalWithTheDatasheetsDeviation(int register2, int mask, double perCount, double deviation)
    {
        double[] samples = [.. Noise(register2, mask, seed: 1, 2000).Select(counts => counts * perCount / deviation)];
        Assert.Equal(0, samples.Average(), 0.09);
        Assert.Equal(1, Math.Sqrt(samples.Average(value => value * value)), 0.065);
        Assert.InRange(samples.Count(value => Math.Abs(value) > 2), 55, 130);
        Assert.Equal(0, samples.Zip(samples.Skip(1), (a, b) => a * b).Average(), 0.09);
    }

    [Fact]
    public void TheSeedSelectsTheNoise()
    {
        Assert.Equal(Noise(BareChip.Fast, 0x2, seed: 7, 20), Noise(BareChip.Fast, 0x2, seed: 7, 20));
        Assert.NotEqual(Noise(BareChip.Fast, 0x2, seed: 7, 20), Noise(BareChip.Fast, 0x2, seed: 8, 20));
    }

    private static short[] Noise(int register2, int mask, int seed, int count)
    {
        var bare = new BareChip(null, register2, seed);
        bare.Chip.Traits.Noise = true;
        return [.. Enumerable.Range(0, count).Select(_ => bare.MeasureSigned(mask))];
    }
}
