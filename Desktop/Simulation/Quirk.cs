using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>A way in which a real chip may differ from our reading of its documents: a setting of <see cref="ChipTraits"/>, by its name in <c>--quirk</c>.</summary>
public sealed record Quirk(string Name, Action<ChipTraits> Apply)
{
    public static Quirk FirstRead { get; } = new("first-read", traits => traits.FirstEarlyReadPasses = true);

    public static Quirk Unlatched { get; } = new("unlatched", traits => traits.BurstIsUnlatched = true);

    public static Quirk SlowBurst { get; } = new("slow-burst", traits => traits.ExtraBurstMicroseconds = 200);

    public static Quirk FlippedBit { get; } = new("flipped-bit", traits => traits.FlippedBitPercent = 1);

    public static IReadOnlyList<Quirk> All { get; } =
    [
        FirstRead,
        Unlatched,
        SlowBurst,
        FlippedBit,
        new("slow-exit", traits => traits.ExitWaitsForInterval = true),
        new("early-idle", traits => traits.SingleBitClearsEarly = true),
        new("slow-recall", traits => traits.RecallMicroseconds = 15_000),
        new("int-falls", traits => traits.IntFallsAtNextConversion = true),
        new("result-expires", traits => traits.IntFallsAtNextConversion = traits.ResultExpiresWithInt = true),
        new("folds", traits => traits.FoldsBeyondRange = true),
        new("old-reset", traits => traits.OldResetStatus = true),
        new("extra-nack", traits => traits.ExtraNacksAfterReset = 1),
        new("miso-low", traits => traits.FloatingMiso = 0x00),
        new("early-reset", traits => traits.AcceptsEarlyReset = true),
        new("length-bits", traits => traits.SetsUnusedLengthBits = true),
    ];

    public override string ToString() => Name;
}
