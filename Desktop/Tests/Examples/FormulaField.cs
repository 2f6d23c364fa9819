using System.Numerics;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Examples;

/// <summary>A field in microtesla, as a function of the time in seconds.</summary>
internal sealed class FormulaField(Func<double, Vector3> formula) : IField
{
    /// <summary>One value for each second. They change on the half second, between the readings of an example that sleeps a second.</summary>
    public static FormulaField EachSecond(params Vector3[] values) => new(seconds => values[Math.Min((int)(seconds + 0.5), values.Length - 1)]);

    public void Sample(long time, out double x, out double y, out double z)
    {
        Vector3 field = formula(time / 1e6);
        (x, y, z) = (field.X, field.Y, field.Z);
    }
}
