using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Monitoring.Rehearsal;

/// <summary>Moves a slider or a stick, in steps that land on the usual points of a calibration.</summary>
internal sealed class MechanismKeys : MagnetKeys
{
    private const int SliderSteps = 8;
    private const double StickStep = 0.25, PushMm = 0.6;

    private readonly Nudges _x = new(), _y = new(), _push = new();
    private readonly MovingMagnet _given;

    public MechanismKeys(MovingMagnet given)
    {
        _given = given;
        Field = given with { Motion = PlaceAt };
    }

    protected override IField Field { get; }

    protected override bool Move(ConsoleKeyInfo key)
    {
        int across = Sign(key, ConsoleKey.LeftArrow, ConsoleKey.RightArrow), up = Sign(key, ConsoleKey.DownArrow, ConsoleKey.UpArrow);
        Place origin = _given.Motion(MotionTime(Now));
        switch (_given.Mechanism)
        {
            case SliderMechanism slider when across != 0:
                // One step past each end, to show what the firmware says there.
                double step = slider.Travel / SliderSteps;
                _x.Step(Now, origin.X, across * step, lowest: -step, highest: slider.Travel + step);
                break;
            case StickMechanism when across != 0:
                _x.Step(Now, origin.X, across * StickStep, lowest: -1, highest: 1);
                break;
            case StickMechanism when up != 0:
                _y.Step(Now, origin.Y, up * StickStep, lowest: -1, highest: 1);
                break;
            case StickMechanism when key.Key == ConsoleKey.End:
                double pushed = origin.Push + _push.Total;
                _push.Add(Now, (pushed > PushMm / 2 ? 0 : PushMm) - pushed);
                break;
            default:
                return false;
        }

        Stop();
        return true;
    }

    // Or the motion would go on past the ends of the travel.
    protected override void LetGo() => Array.ForEach([_x, _y, _push], nudges => nudges.Add(Now, -nudges.Total));

    protected override string Describe(string tab)
    {
        Place place = PlaceAt(Now);
        return _given.Mechanism is StickMechanism
            ? $"Stick {place.X,6:0.000;-0.000;0.000} {place.Y,6:0.000;-0.000;0.000}  {tab,-8}  ←→↑↓ tilt  End {(place.Push > PushMm / 2 ? "release" : "press")}"
            : $"Slider {place.X,7:0.000;-0.000;0.000} mm  {tab,-8}  ←→ move";
    }

    private Place PlaceAt(double seconds)
    {
        Place origin = _given.Motion(MotionTime(seconds));
        var place = new Place(origin.X + _x.At(seconds), origin.Y + _y.At(seconds), origin.Push + _push.At(seconds));
        return _given.Mechanism is StickMechanism stick ? stick.WithinGate(place) : place;
    }
}
