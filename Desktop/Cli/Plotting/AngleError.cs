using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>
/// The error of the reported angle, measured with no reference encoder: in a steady spin the true position is a straight line in time.
/// Every few laps get a line of their own, so that a motor's slow drift does not count as error.
/// </summary>
internal sealed class AngleError
{
    public static readonly string NeedsSteadySpin = $"needs a steady spin, with {SteadySpins.FewestLaps} turns or more at one speed";

    private const int LapsPerLine = 4;
    private const double FewestSamplesPerTurn = 3;

    // An ellipse of 4 to 1 gives 37 degrees.
    private const double LargestCredibleDeg = 40;
    private const double LargestHarmlessRestDeg = 1;

    // The lines and the harmonics are fitted in turn. Each round leaves at most a sixth of what the lines took from the harmonics.
    private const int Rounds = 5;

    private readonly List<Sample> _samples;
    private readonly Line[] _lines;

    private AngleError(List<Sample> samples, List<Lap> laps)
    {
        _samples = samples;
        int count = Math.Max(1, laps.Count / LapsPerLine);
        _lines = [.. Enumerable.Range(0, count).Select(i =>
            new Line(laps[i * LapsPerLine].Start, i == count - 1 ? laps[^1].End : laps[(i + 1) * LapsPerLine].Start, 0, 0))];
        FromSeconds = samples[laps[0].Start].Seconds;
        ToSeconds = samples[laps[^1].End].Seconds;
        Rpm = 60 * laps.Sum(lap => lap.Turns) / laps.Sum(lap => lap.Seconds);
    }

    public double FromSeconds { get; }

    public double ToSeconds { get; }

    public double Rpm { get; }

    public Harmonics Harmonics { get; private set; }

    public double PeakDeg { get; private set; }

    /// <summary>The root mean square of what the two harmonics do not explain.</summary>
    public double RestDeg { get; private set; }

    /// <summary>Measures the laps of one steady spin.</summary>
    public static ErrorMeasurement Measure(List<Sample> samples, List<Lap> laps)
    {
        var error = new AngleError(samples, laps);
        return laps[^1].End - laps[0].Start < FewestSamplesPerTurn * Math.Abs(laps.Sum(lap => lap.Turns)) || !error.Fit()
            ? new(null, "the samples fall on too few angles; turn more slowly")
            : error.PeakDeg <= LargestCredibleDeg && !error.IsUnevenMotion() ? new(error) : new(null, NeedsSteadySpin);
    }

    public IEnumerable<ErrorPoint> Points()
    {
        foreach (Line line in _lines)
        {
            for (int i = line.Start; i < line.End; i++)
            {
                double truth = TruePosition(line, i);
                yield return new ErrorPoint(WithinTurn(truth), _samples[i].PositionDeg - truth);
            }
        }
    }

    // Two laps by hand can take the same time by chance. They leave a rest that is too large for higher harmonics, and too smooth for noise.
    private bool IsUnevenMotion()
    {
        IEnumerable<double> rest = Points().Select(point => point.ErrorDeg - Harmonics.At(point.AngleDeg));
        return RestDeg > Math.Max(LargestHarmlessRestDeg, Harmonics.Amplitude / 2)
            && RestDeg > Math.Sqrt(rest.Zip(rest.Skip(1), (one, next) => Math.Pow(next - one, 2)).Average());
    }

    private bool Fit()
    {
        for (int round = 0; round < Rounds; round++)
        {
            for (int i = 0; i < _lines.Length; i++)
            {
                _lines[i] = Refit(_lines[i]);
            }

            if (Harmonics.Fit(Points()) is not { } harmonics)
            {
                return false;
            }

            Harmonics = harmonics;
        }

        PeakDeg = Points().Max(point => Math.Abs(point.ErrorDeg));
        RestDeg = Harmonics.RestDeg(Points());
        return true;
    }

    // Least squares through the positions less the harmonics found so far, counted from the line's first sample to keep precision.
    private Line Refit(Line line)
    {
        Sample origin = _samples[line.Start];
        double n = line.End - line.Start, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
        for (int i = line.Start; i < line.End; i++)
        {
            double x = _samples[i].TimeMs - origin.TimeMs;
            double y = _samples[i].PositionDeg - origin.PositionDeg - Harmonics.At(WithinTurn(TruePosition(line, i)));
            sumX += x;
            sumY += y;
            sumXX += x * x;
            sumXY += x * y;
        }

        double slope = ((n * sumXY) - (sumX * sumY)) / ((n * sumXX) - (sumX * sumX));
        return line with { StartDeg = origin.PositionDeg + ((sumY - (slope * sumX)) / n), DegPerMs = slope };
    }

    private double TruePosition(Line line, int index) => line.StartDeg + (line.DegPerMs * (_samples[index].TimeMs - _samples[line.Start].TimeMs));

    private static double WithinTurn(double positionDeg) => positionDeg - (360 * Math.Floor(positionDeg / 360));

    private readonly record struct Line(int Start, int End, double StartDeg, double DegPerMs);
}
