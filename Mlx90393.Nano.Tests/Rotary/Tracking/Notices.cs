using Mlx90393.Nano.Rotary;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>Counts the notices that a part of the encoder gives.</summary>
    internal sealed class Notices
    {
        private readonly int[] _counts = new int[32];

        internal void Hear(RotaryNotice notice) => _counts[(int)notice]++;

        internal int Count(RotaryNotice notice) => _counts[(int)notice];
    }
}
