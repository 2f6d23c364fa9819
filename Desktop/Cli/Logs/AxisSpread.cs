namespace Mlx90393.Cli.Logs;

/// <summary>The mean and the noise of one axis over consecutive rows, in microtesla.</summary>
/// <param name="Noise">The standard deviation, or NaN if the field moved, which would pass for noise.</param>
internal readonly record struct AxisSpread(double Mean, double Noise)
{
    /// <summary>Fewer rows than this tell neither the noise nor whether the field moves.</summary>
    public const int FewestRows = 25;

    // Noise changes as much from one row to the next as it does over all rows. Slow motion changes far more over all of them.
    private const double MostSpreadOverStep = 2;

    // Fast motion looks like noise, but for its size: no setting makes the chip a tenth as noisy.
    private const double MostNoise = 200;

    /// <param name="values">At least one.</param>
    public static AxisSpread Of(IEnumerable<double> values)
    {
        double[] rows = [.. values];
        double mean = rows.Average();
        if (rows.Length < FewestRows)
        {
            return new AxisSpread(mean, double.NaN);
        }

        double spread = Math.Sqrt(rows.Sum(value => Math.Pow(value - mean, 2)) / (rows.Length - 1));
        double step = rows.Zip(rows.Skip(1), (one, next) => Math.Abs(next - one)).Average();

        // Where a count is larger than the noise, the rows seldom step at all, and then only to a neighbouring count.
        bool flickers = rows.Distinct().Count() <= 3;
        bool rests = spread < MostNoise && (flickers || spread <= MostSpreadOverStep * step);
        return new AxisSpread(mean, rests ? spread : double.NaN);
    }
}
