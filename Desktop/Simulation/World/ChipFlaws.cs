using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>How one chip differs from the ideal. The offset is in microtesla.</summary>
public sealed record ChipFlaws(Vector Offset = default, double GainMismatchPercent = 0, double NonOrthogonalityDegrees = 0)
{
    public void ApplyTo(SimulatedChip chip)
    {
        (chip.Traits.OffsetX, chip.Traits.OffsetY, chip.Traits.OffsetZ) = Offset;
        chip.Traits.GainMismatchPercent = GainMismatchPercent;
        chip.Traits.NonOrthogonalityDegrees = NonOrthogonalityDegrees;
    }
}
