namespace Mlx90393.Nano.Simulator
{
    /// <summary>What a <see cref="SeededRandom"/> is used for.</summary>
    internal enum RandomStream
    {
        Noise,
        FlippedBits,
        Jitter,
    }
}
