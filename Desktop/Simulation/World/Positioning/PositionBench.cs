using Mlx90393.Nano;
using Mlx90393.Nano.Joystick;
using Mlx90393.Nano.Linear;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>The library's slider or stick on a typical chip, with no board, so that many builds can be tried quickly.</summary>
public sealed class PositionBench
{
    private readonly Mechanism _mechanism;
    private Func<double, Vector> _field;

    public PositionBench(Mechanism mechanism, ChipFlaws? flaws = null, int seed = 1)
    {
        _mechanism = mechanism;
        _field = _ => default;
        Rig = new Rig(new WarmMagnet(new Source(this), _ => Rig!.Chip.Celsius), seed: seed);
        Rig.Chip.Traits.UseTypicalPart();
        flaws?.ApplyTo(Rig.Chip);
        var sensor = new Mlx90393Sensor(Rig.Bus, Rig.IntPin, Rig.Clock);
        Sensor = mechanism is SliderMechanism ? new Slider(sensor) : new Stick(sensor);
        Hold(mechanism.Rest, 20);
    }

    public Rig Rig { get; }

    public PositionSensor Sensor { get; }

    public Slider Slider => (Slider)Sensor;

    public Stick Stick => (Stick)Sensor;

    /// <summary>The reading as a place. A press counts as a push of 1.</summary>
    public Place Shown => Sensor is Slider slider ? new(slider.Reading.Position) : new(Stick.Reading.X, Stick.Reading.Y, Stick.Reading.IsPressed ? 1 : 0);

    /// <summary>Jumps to a place, and takes some samples there. By default they are enough for the gain to follow, and for a press.</summary>
    public Place? Hold(Place place, int samples = 5) => Hold(_mechanism.FieldAt(place), samples);

    public Place? Hold(Vector field, int samples = 5)
    {
        _field = _ => field;
        for (int i = 0; i < samples; i++)
        {
            Sensor.Update();
        }

        return Sensor.Reading.HasPosition ? Shown : null;
    }

    /// <summary>Makes a motion, which is a function of the seconds from now, and returns after each sample.</summary>
    public IEnumerable<double> Follow(Func<double, Place> motion, double seconds)
    {
        double start = Rig.Clock.Now / 1e6;
        _field = time => _mechanism.FieldAt(motion(time - start));
        while (Rig.Clock.Now / 1e6 < start + seconds)
        {
            Sensor.Update();
            yield return (Rig.Clock.Now / 1e6) - start;
        }
    }

    /// <summary>Takes a point, with the mechanism at that place unless another is given.</summary>
    public void AddPoint(Place point, Place? truth = null)
    {
        Hold(truth ?? point, 20);
        _ = Sensor is Slider slider ? slider.AddPoint(point.X) : Stick.AddPoint(point.X, point.Y);
    }

    public PositionFit Calibrate(int points)
    {
        Sensor.Calibrate();
        Array.ForEach(_mechanism.Points(points), point => AddPoint(point));
        return Sensor.FinishCalibration();
    }

    /// <summary>Brings the chip and the magnet to a temperature, and gives the sampler time to notice.</summary>
    public void Warm(double celsius)
    {
        Rig.Chip.Celsius = celsius;
        Hold(_mechanism.Rest, 200);
    }

    /// <summary>The largest error of either output anywhere in the travel. A place without a position makes it infinite.</summary>
    public double WorstError() => _mechanism.Everywhere.Max(place =>
        Hold(place) is { } shown ? Math.Max(Math.Abs(shown.X - place.X), Math.Abs(shown.Y - place.Y)) : double.PositiveInfinity);

    /// <summary>At how many places a stick shows a press that it has not, or misses one of 0.5 mm.</summary>
    public int WrongPresses() => _mechanism.Everywhere.Count(place => Hold(place)?.Push != 0 || Hold(place with { Push = 0.5 })?.Push != 1);

    private sealed class Source(PositionBench bench) : IField
    {
        public void Sample(long time, out double x, out double y, out double z) => (x, y, z) = bench._field(time / 1e6);
    }
}
