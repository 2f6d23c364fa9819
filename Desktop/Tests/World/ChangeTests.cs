using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.World;

/// <summary>What changes during a run: the temperature and the mounting.</summary>
public class ChangeTests
{
    private static readonly Motion AtRest = Motion.Steady(0);

    [Fact]
    public void TheChipAndItsMagnetFollowTheTemperature()
    {
        SimulationOptions options = new SimulationOptions { Field = new Magnet(20), CpuNanoseconds = 0 }.AtTemperature(Ramp.Through((1, 25), (2, 75)));
        var bench = new Workbench(options);
        List<double> celsius = [];
        bench.Board.Timeline.At(500_000, () => celsius.Add(bench.Chip.Celsius));
        bench.Board.Timeline.At(1_505_000, () => celsius.Add(bench.Chip.Celsius));
        bench.RunFirmware();

        Assert.Equal([25, 50], celsius);
        Assert.Equal(20_000, At(options.Field, 0.5).X, 0.1);
        Assert.Equal(20_000 * (1 - (50 * 0.0012)), At(options.Field, 3).X, 0.1);
    }

    [Fact]
    public void HeatLeavesTheStrayFieldAlone()
    {
        var hot = new WarmMagnet(new MountedMagnet(Mountings.WaterMeter, Motion.Steady(60)), _ => 75);

        Assert.Equal(44.5, (At(hot, 0).X + At(hot, 0.5).X) / 2, 0.01);
        Assert.Equal(0.94 * 63, Math.Abs(At(hot, 0).X - At(hot, 0.5).X), 0.01);
    }

    [Fact]
    public void AMountingCanSlip()
    {
        MountedMagnet magnet = new MountedMagnet(Mountings.Ordinary, AtRest).ShiftedAt(2, Mountings.Poor);

        Assert.Equal(0, (At(magnet, 1.999) - Mountings.Ordinary.FieldAt(0)).Length, 0.01);
        Assert.Equal(0, (At(magnet, 2) - Mountings.Poor.FieldAt(0)).Length, 0.01);
    }

    [Fact]
    public void AKnobCanBePressedAgainAndAgain()
    {
        MountedMagnet knob = new MountedMagnet(new Mounting { Gap = 4 }, AtRest).Pressed(1, from: 1, to: 2).Pressed(1, from: 3, to: 4);

        Assert.All([0.9, 2.5, 4.5], seconds => Assert.Equal(new Mounting { Gap = 4 }.FieldAt(0).X, At(knob, seconds).X, 0.01));
        Assert.All([1.5, 3.5], seconds => Assert.Equal(new Mounting { Gap = 3 }.FieldAt(0).X, At(knob, seconds).X, 0.01));
    }

    private static Vector At(IField field, double seconds)
    {
        field.Sample(Microseconds.FromSeconds(seconds), out double x, out double y, out double z);
        return new(x, y, z);
    }
}
