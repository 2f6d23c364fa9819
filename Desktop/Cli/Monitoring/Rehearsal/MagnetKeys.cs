using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Monitoring.Rehearsal;

/// <summary>
/// The keys that act on a simulated magnet. They stop the motion that the options gave it, and move it from there.
/// None of these keys types a character. The board's thread samples the field while the terminal's thread presses them.
/// </summary>
internal abstract class MagnetKeys : IField
{
    private readonly Lock _lock = new();
    private double? _stoppedAt;
    private double _secondsStopped;

    /// <summary>Where the magnet truly is, and the keys, on one line.</summary>
    public string Hint
    {
        get
        {
            lock (_lock)
            {
                return Describe(_stoppedAt is null ? "Tab stop" : "Tab go");
            }
        }
    }

    /// <summary>The board's time in seconds, at the latest sample.</summary>
    protected double Now { get; private set; }

    protected abstract IField Field { get; }

    /// <summary>Null for a field that has no magnet to move, such as a recording.</summary>
    public static MagnetKeys? On(IField field) => field switch
    {
        Motion perfect => new ShaftKeys(perfect, mounting: null),
        MountedMagnet magnet => new ShaftKeys(magnet.Motion, magnet.Mounting),
        MovingMagnet magnet => new MechanismKeys(magnet),
        _ => null,
    };

    public void Sample(long time, out double x, out double y, out double z)
    {
        lock (_lock)
        {
            Now = Math.Max(Now, time / 1e6);
            Field.Sample(time, out x, out y, out z);
        }
    }

    /// <summary>Returns whether the key is one of these.</summary>
    public bool Press(ConsoleKeyInfo key)
    {
        lock (_lock)
        {
            if (key.Key != ConsoleKey.Tab)
            {
                return Move(key);
            }

            if (_stoppedAt is { } stoppedAt)
            {
                _secondsStopped += Now - stoppedAt;
                _stoppedAt = null;
                LetGo();
            }
            else
            {
                Stop();
            }

            return true;
        }
    }

    /// <summary>1 or -1 for these two keys, and 0 for any other.</summary>
    protected static int Sign(ConsoleKeyInfo key, ConsoleKey less, ConsoleKey more) => key.Key == more ? 1 : key.Key == less ? -1 : 0;

    /// <summary>The time of the options' motion, which stands still while the magnet is stopped.</summary>
    protected double MotionTime(double seconds) => Math.Min(seconds, _stoppedAt ?? seconds) - _secondsStopped;

    protected void Stop() => _stoppedAt ??= Now;

    /// <summary>Returns whether the key is one of these.</summary>
    protected abstract bool Move(ConsoleKeyInfo key);

    /// <summary>The options' motion has taken over again.</summary>
    protected virtual void LetGo()
    {
    }

    /// <param name="tab">What to say of the Tab key.</param>
    protected abstract string Describe(string tab);
}
