using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Monitoring.Rehearsal;

/// <summary>Turns a shaft and, if its magnet has a mounting, moves the chip.</summary>
internal sealed class ShaftKeys : MagnetKeys
{
    private const double StepDegrees = 15, GapStepMm = 0.25, OffsetStepMm = 0.1;

    private readonly Nudges _nudges = new();
    private readonly Motion _given, _motion;
    private Mounting? _mounting;
    private IField _field;

    public ShaftKeys(Motion given, Mounting? mounting)
    {
        given.Sample(0, out double x, out double y, out _);
        _given = given;
        _motion = new Motion(seconds => Given(seconds) + _nudges.At(seconds), millitesla: double.Hypot(x, y) / 1000);
        _mounting = mounting;
        _field = mounting is null ? _motion : new MountedMagnet(mounting, _motion);
    }

    protected override IField Field => _field;

    protected override bool Move(ConsoleKeyInfo key)
    {
        int across = Sign(key, ConsoleKey.LeftArrow, ConsoleKey.RightArrow), up = Sign(key, ConsoleKey.DownArrow, ConsoleKey.UpArrow);
        if (_mounting is not null && key.Modifiers == ConsoleModifiers.Shift && (across, up) != (0, 0))
        {
            Remount(_mounting with { Gap = _mounting.Gap + (up * GapStepMm), ChipOffset = _mounting.ChipOffset + (across * OffsetStepMm) });
            return true;
        }

        if (across != 0)
        {
            Stop();
            _nudges.Step(Now, Given(Now), across * StepDegrees);
        }

        return across != 0;
    }

    protected override string Describe(string tab)
    {
        double degrees = Math.Round(Given(Now) + _nudges.At(Now), 1);
        string chip = _mounting is null ? "" : $"  Shift+↑↓ gap {_mounting.Gap:0.00}  Shift+←→ offset {_mounting.ChipOffset:0.0;-0.0;0.0}";
        return $"Shaft {((degrees % 360) + 360) % 360,5:0.0}°  {tab,-8}  ←→ turn{chip}";
    }

    private double Given(double seconds) => _given.PositionAt((long)Math.Round(1e6 * MotionTime(seconds)));

    // The chip stops short of touching the magnet.
    private void Remount(Mounting mounting)
    {
        if (mounting.Problem is null)
        {
            _mounting = mounting;
            _field = new MountedMagnet(mounting, _motion);
        }
    }
}
