namespace Mlx90393.Cli.Monitoring;

/// <summary>Chooses the baud rate to listen at: it goes through the usual ones for as long as garbage arrives.</summary>
/// <param name="given">The user's rate, which is never left, or null.</param>
internal sealed class BaudSearch(int? given)
{
    private static readonly int[] UsualRates = [115200, 921600, 460800, 230400, 57600, 38400, 19200, 9600, 1_000_000, 2_000_000, 1_500_000, 500_000, 250_000];

    // Long enough for what was received at the rate before to drain, and for a row or two.
    private static readonly TimeSpan ShortestTry = TimeSpan.FromMilliseconds(300);

    // A wrong rate may give nothing at all, and the right one only a row a second.
    private static readonly TimeSpan LongestTry = TimeSpan.FromMilliseconds(1200);

    private readonly int[] _rates = given is { } rate ? [rate] : UsualRates;
    private int _index;

    public int Baud => _rates[_index];

    public bool IsAutomatic => given is null;

    /// <summary>Whether garbage has arrived, and no rate has made sense of it yet.</summary>
    public bool IsSearching { get; private set; }

    public bool HasTriedAll { get; private set; }

    /// <summary>Whether the rate is still in doubt, so that a command might be garbled.</summary>
    public bool IsInDoubt(Reception reception, TimeSpan now) =>
        IsAutomatic && !reception.HasUnderstood && (IsSearching || reception.IsGarbage(now) || now - reception.Start < ShortestTry);

    /// <summary>Returns whether <see cref="Baud"/> has changed.</summary>
    /// <param name="reception">What has arrived at the present rate.</param>
    /// <param name="now">On the same clock.</param>
    public bool MoveOn(Reception reception, TimeSpan now)
    {
        if (reception.HasUnderstood)
        {
            (IsSearching, HasTriedAll) = (false, false);
        }

        // A board that restarts makes noise for a moment, which is no reason to leave a rate that has worked.
        TimeSpan tried = now - reception.Start;
        bool isWrong = reception.HasUnderstood
            ? reception.IsGarbage(now) && reception.IsOverdue(now)
            : (reception.IsGarbage(now) && tried > ShortestTry) || (IsSearching && tried > LongestTry);
        if (!IsAutomatic || !isWrong)
        {
            return false;
        }

        _index = (_index + 1) % _rates.Length;
        HasTriedAll |= _index == 0;

        // Back at the first rate, only new garbage starts another round.
        IsSearching = _index != 0;
        return true;
    }
}
