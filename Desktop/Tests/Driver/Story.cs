using CsCheck;

namespace Mlx90393.Tests.Driver;

internal enum Call
{
    Read,
    AutoGain,
    StartSingle,
    StartBurst,
    StartWakeOnChange,
    StartTrigger,
    TryRead,
    Stop,
    Configure,
    ReadRegister,
    WriteRegister,
    Store,
    Recall,
    Reset,
    SelfTest,
    Wait,
}

internal enum Mishap
{
    LostCommand,
    LostReply,
    AllOnes,
    AllZeros,

    /// <summary>The chip resets, and is deaf for the next transfers.</summary>
    Reset,

    /// <summary>The chip resets while the host is busy, so no transfer fails.</summary>
    UnseenReset,

    /// <summary>For the rest of the call.</summary>
    Unplug,

    MemoryError,
    IntLow,
    IntHigh,
}

/// <summary>Where a real chip may differ from the simulator's defaults.</summary>
[Flags]
internal enum Quirks
{
    SlowExit = 1,
    EarlyIdle = 2,
    SlowRecall = 4,
    IntFalls = 8,
    Folds = 16,
    Kind = 32,
    All = 63,
}

/// <param name="Number">The channels, the address or the time, as the call needs.</param>
internal sealed record Step(Call Call, int Number, Setup Setup)
{
    public override string ToString() => Call == Call.Configure ? $"Configure {Setup}" : $"{Call} {Number}";
}

/// <summary>A mishap at a transfer of a step. Both numbers wrap around, so that it strikes.</summary>
internal sealed record Blow(Mishap Mishap, int Step, int Transfer);

/// <summary>A board, a chip, some calls, and what goes wrong in them.</summary>
internal sealed record Story(bool Spi, bool Pin, bool Stm32, bool FloatsLow, bool OldChip, int ClockError, Quirks Quirks, Setup Stored, Step[] Steps, Blow[] Blows)
{
    private static readonly Gen<Step> AnyStep =
        Gen.Select(Gen.Frequency((3, Gen.Enum<Call>()), (1, Gen.Const(Call.TryRead))), Gen.Int[0, 959], Setup.Quick, (call, number, setup) => new Step(call, number, setup));

    private static readonly Gen<Blow> AnyBlow = Gen.Select(Gen.Enum<Mishap>(), Gen.Int[0, 99], Gen.Int[0, 999], (mishap, step, transfer) => new Blow(mishap, step, transfer));

    public static Gen<Story> Any(int blows) => Gen.Select(
        Gen.Bool.Array[5], Gen.Int[-1, 1], Gen.Int[0, (int)Quirks.All], Setup.Quick, AnyStep.Array[1, 10], AnyBlow.Array[blows],
        (flags, clock, quirks, stored, steps, all) => new Story(flags[0], flags[1], flags[2], flags[3], flags[4], 10 * clock, (Quirks)quirks, stored, steps, all));

    public override string ToString() =>
        $"{new { Spi, Pin, Stm32, FloatsLow, OldChip, ClockError, Quirks, Stored }}\n{string.Join<Step>("\n", Steps)}\n{string.Join<Blow>("\n", Blows)}";
}
