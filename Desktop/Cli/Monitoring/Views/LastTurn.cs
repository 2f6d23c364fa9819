using System.Collections.Immutable;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>
/// The field in each of the sectors that the magnet passed last. At a hand's pace these make one turn, whichever way it went.
/// A fast magnet skips sectors, and then they come from several turns.
/// </summary>
internal sealed record LastTurn
{
    private const int Sectors = 36;

    // The stream rounds the field to this.
    private const double StepMt = 0.01;

    public bool IsWhole => Visits.Length == Sectors;

    public double LeastMt => Visits.Min(visit => visit.FieldMt);

    public double GreatestMt => Visits.Max(visit => visit.FieldMt);

    /// <summary>Half of the swing, as a share of the field. What the rounding alone could give is left out.</summary>
    public double RipplePercent => GreatestMt - LeastMt > StepMt ? 100 * (GreatestMt - LeastMt - StepMt) / (GreatestMt + LeastMt) : 0;

    private ImmutableArray<(long Sector, double FieldMt)> Visits { get; init; } = [];

    public LastTurn With(Sample sample)
    {
        if (!sample.HasAngle)
        {
            return new LastTurn();
        }

        long sector = (long)Math.Floor(sample.PositionDeg * Sectors / 360);
        return new LastTurn { Visits = [.. Visits.Where(visit => visit.Sector != sector).TakeLast(Sectors - 1), (sector, sample.FieldMt)] };
    }
}
