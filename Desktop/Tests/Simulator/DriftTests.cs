namespace Mlx90393.Tests.Simulator;

/// <summary>Heat, crosstalk and saturation. At gain 7 and RES 0, a count is 0.15 µT on X and Y and 0.242 µT on Z.</summary>
public class DriftTests
{
    private readonly BareChip _bare = new();

    // The application note's factor is 1 + trim × 45.2 × (°C − 35) / 2^19: 0.9422 at 25 °C with 0x43, 0.6823 at -20, and 1.2565 at 70 with 0x55.
    [Theory]
    [InlineData(25, 10_000)]
    [InlineData(-20, 13_809)]
    [InlineData(70, 7499)]
    public void ThePlatesDriftAsTheTrimInRegister3Says(double celsius, int counts)
    {
        _bare.Chip.Traits.SensitivityTrim = 0x5543;
        _bare.Field.X = 1500;
        _bare.Chip.Celsius = celsius;

        Assert.Equal("005543", _bare.Read(3));
        Assert.Equal(counts, _bare.MeasureSigned(0x2), 2.0);
    }

    [Theory]
    [InlineData(-20, 1.009)]
    [InlineData(70, 0.991)]
    public void CompensationLeavesTheResidual(double celsius, double share)
    {
        _bare.Chip.Traits.ResidualDriftPercent = -0.02;
        _bare.Field.X = 1500;
        double at25 = Compensated(0x2);
        _bare.Chip.Celsius = celsius;

        Assert.Equal(share, Compensated(0x2) / at25, 0.001);
    }

    // Compensated counts are those of 35 °C.
    [Theory]
    [InlineData(0x2, 0.157, -4)]
    [InlineData(0x4, 0.157, 18)]
    [InlineData(0x8, 0.253, 12)]
    public void TheOffsetsDriftFrom25Degrees(int mask, double step, double microtesla)
    {
        (_bare.Chip.Traits.OffsetDriftX, _bare.Chip.Traits.OffsetDriftY, _bare.Chip.Traits.OffsetDriftZ) = (-0.1, 0.45, 0.3);
        Assert.Equal(0, Compensated(mask), 1.0);
        _bare.Chip.Celsius = 65;
        Assert.Equal(microtesla, step * Compensated(mask), 0.4);
    }

    [Fact]
    public void ZShowsInXAndY()
    {
        (_bare.Chip.Traits.ZIntoXPercent, _bare.Chip.Traits.ZIntoYPercent) = (1, -0.5);
        _bare.Field.Z = 3000;
        Assert.Equal(200, _bare.MeasureSigned(0x2));
        Assert.Equal(-100, _bare.MeasureSigned(0x4));
    }

    // Gain 0 and RES 2: a count is 3 µT.
    [Theory]
    [InlineData(0, 60, 60, 60)]
    [InlineData(50, 49.5, 49.5, 49.5)]
    [InlineData(50, 60, 55, 59)]
    [InlineData(50, -60, -59, -55)]
    public void SaturationBeginsAtItsOnset(double onset, double millitesla, double least, double most)
    {
        _bare.Chip.Traits.SaturationMillitesla = onset;
        _bare.Write(0, 0x000C);
        _bare.Write(2, 0x0048);
        _bare.Field.X = 1000 * millitesla;
        Assert.InRange((Convert.ToInt32(_bare.Measure(0x2), 16) - 0x8000) * 3 / 1000.0, least, most);
    }

    private double Compensated(int mask)
    {
        _bare.Write(4, 0x8000);
        _bare.Write(5, 0x8000);
        _bare.Write(6, 0x8000);
        _bare.Write(1, 0x0400);
        return Convert.ToInt32(_bare.Measure(mask), 16) - 0x8000;
    }
}
