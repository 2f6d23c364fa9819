using System.Globalization;

namespace Mlx90393.NanoClr;

/// <summary>Judges the firmware's stream against the virtual board's magnet: 20 mT, turning at 60 rpm from 0° at power-on.</summary>
/// <param name="fromPowerOn">False for a later part of the stream, which has no header, and whose turns may count from elsewhere.</param>
internal sealed class AngleStream(bool fromPowerOn)
{
    public const int SamplesWanted = 300;

    private const double DegreesPerMillisecond = 0.36;
    private const double FieldMillitesla = 20;

    // The run is in real time. The firmware's clock starts a little after the magnet's, time_ms is whole, and a busy PC can
    // pause the interpreter between a sample and its time stamp. So this catches gross errors; desktop tests measure accuracy.
    private const double MaxOffsetDegrees = 20;
    private const double MaxScatterDegrees = 2;
    private const double ShareWithinScatter = 0.8;

    private readonly List<double> _errors = [];
    private bool _hasHeader;
    private int _others;

    public bool IsComplete => _errors.Count + _others >= SamplesWanted;

    public void Read(string line)
    {
        if (line == "time_ms,angle_deg,turns,rpm,field_mt,gain,status")
        {
            _hasHeader = true;
        }
        else if (line.Split(',') is [var time, var angle, var turns, _, var field, _, "ok"] && Math.Abs(Number(field) - FieldMillitesla) < 0.5)
        {
            _errors.Add((360 * Number(turns)) + Number(angle) - (DegreesPerMillisecond * Number(time)));
        }
        else if (!line.StartsWith('#'))
        {
            _others++;
        }
    }

    /// <summary>Describes a good stream, and throws for a bad one.</summary>
    public string Judge()
    {
        if (_hasHeader != fromPowerOn || !IsComplete || _others > SamplesWanted / 20)
        {
            throw new FailureException(
                $"Wanted {(fromPowerOn ? "the" : "no")} header and {SamplesWanted} samples of {FieldMillitesla} mT; got {(_hasHeader ? "the" : "no")} header, {_errors.Count} such samples and {_others} other lines.");
        }

        double offset = _errors.Order().ElementAt(_errors.Count / 2);
        int close = _errors.Count(error => Math.Abs(error - offset) <= MaxScatterDegrees);
        offset = fromPowerOn ? offset : Math.IEEERemainder(offset, 360);
        string summary = $"{close} of {SamplesWanted} angles within {MaxScatterDegrees}° of the magnet, after a start-up offset of {offset:F1}°";
        return Math.Abs(offset) <= MaxOffsetDegrees && close >= ShareWithinScatter * SamplesWanted ? summary : throw new FailureException($"Wrong angles: {summary}.");
    }

    private static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
