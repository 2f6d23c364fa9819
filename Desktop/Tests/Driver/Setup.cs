using CsCheck;
using Mlx90393.Nano;

namespace Mlx90393.Tests.Driver;

/// <summary>Registers 0 to 2 with any legal content. The words are put together from the datasheet, not by the driver.</summary>
internal sealed record Setup(int Gain, bool TwoPhase, int Osr, int Filter, int Osr2, int ResX, int ResY, int ResZ, bool Compensated, int Rate, bool Differential)
{
    public static readonly Gen<Setup> Any = Within(3, 7, 63);

    /// <summary>Those that convert in a few milliseconds.</summary>
    public static readonly Gen<Setup> Quick = Within(1, 2, 1);

    public int[] Words =>
    [
        (Gain << 4) | (TwoPhase ? 0 : 0xC),
        (Differential ? 0x1000 : 0) | (Compensated ? 0x0400 : 0) | Rate,
        (Osr2 << 11) | (ResZ << 9) | (ResY << 7) | (ResX << 5) | (Filter << 2) | Osr,
    ];

    public static Setup Of(Mlx90393Settings s) => new(
        (int)s.Gain, s.HallConfiguration == HallConfiguration.TwoPhase, (int)s.Oversampling, (int)s.Filter, (int)s.TemperatureOversampling,
        (int)s.ResolutionX, (int)s.ResolutionY, (int)s.ResolutionZ, s.TemperatureCompensation, s.BurstIntervalMilliseconds / 20, s.DifferentialWake);

    public void ApplyTo(Mlx90393Sensor sensor)
    {
        Mlx90393Settings s = sensor.GetSettings();
        s.Gain = (Gain)Gain;
        s.HallConfiguration = TwoPhase ? HallConfiguration.TwoPhase : HallConfiguration.FourPhase;
        (s.Oversampling, s.Filter, s.TemperatureOversampling) = ((Oversampling)Osr, (DigitalFilter)Filter, (Oversampling)Osr2);
        (s.ResolutionX, s.ResolutionY, s.ResolutionZ) = ((Resolution)ResX, (Resolution)ResY, (Resolution)ResZ);
        (s.TemperatureCompensation, s.BurstIntervalMilliseconds, s.DifferentialWake) = (Compensated, 20 * Rate, Differential);
        sensor.Configure(s);
    }

    /// <summary>Microtesla for each count of an axis at 25 °C, to within 1 %.</summary>
    public double Count(int axis) =>
        (axis == 2 ? 0.242 : 0.150) * new[] { 5, 4, 3, 2.5, 2, 5 / 3.0, 4 / 3.0, 1 }[Gain] * (TwoPhase ? 1.307 : 1) * (1 << Resolution(axis));

    /// <summary>The largest field that neither wraps nor clips.</summary>
    public double Range(int axis) => Count(axis) * (Resolution(axis) < 2 ? 32_000 : 85_000 >> Resolution(axis));

    private static Gen<Setup> Within(int osr, int filter, int rate) =>
        Gen.Select(Gen.Int[0, 7], Gen.Bool, Gen.Int[0, osr], Gen.Int[0, filter], Gen.Int[0, 3].Array[4], Gen.Bool, Gen.Int[0, rate], Gen.Bool)
            .Select((gain, twoPhase, o, f, r, compensated, bdr, differential) =>
            {
                int mask = compensated ? 1 : 3;
                return new Setup(gain, twoPhase, o, twoPhase ? f : Math.Max(f, 2 - o), r[3], r[0] & mask, r[1] & mask, r[2] & mask, compensated, bdr, differential);
            });

    private int Resolution(int axis) => axis == 0 ? ResX : axis == 1 ? ResY : ResZ;
}
