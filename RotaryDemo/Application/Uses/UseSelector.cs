using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Knows the uses, and which one is chosen.</summary>
    internal sealed class UseSelector
    {
        internal UseSelector(RotaryEncoder encoder, Reporter reporter, Announcer announcer)
        {
            Current = new RotaryUse(encoder, reporter, announcer);
            reporter.Follow(Current);
        }

        internal IUse Current { get; }
    }
}
