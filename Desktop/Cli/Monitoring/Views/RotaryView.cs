using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;
using static Mlx90393.Cli.Monitoring.Views.Readings;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>A dial, and what helps to mount the magnet.</summary>
internal sealed record RotaryView : IView
{
    private const int StartUpMs = 2000;
    private const int SlowRpm = 300;

    public StreamFormat Format => StreamFormat.Rotary;

    public string? InBrief => Latest is { HasAngle: true } now
        ? $"{now.AngleDeg:0.00}°   turns {now.Turns}   {now.Rpm:0.0} rpm   {now.FieldMt:0.00} mT   {now.Status.Name()}"
        : null;

    private Sample? Latest { get; init; }

    private LastTurn LastTurn { get; init; } = new();

    /// <summary>Whether a calibration is in use, or null if the firmware has not said.</summary>
    private bool? IsCalibrated { get; init; }

    /// <summary>Whether the firmware has put the present <c>range</c> rows down to the speed. Null if they began before anyone listened.</summary>
    private bool? IsTooFast { get; init; }

    public IView With(ISample sample)
    {
        var now = (Sample)sample;
        return this with { Latest = now, LastTurn = LastTurn.With(now), IsTooFast = IsTooFastAfter(now) };
    }

    public IView With(string message) => this with
    {
        IsCalibrated = Messages.HasCalibration(message) ?? IsCalibrated ?? (Messages.SaysNothingSaved(message) ? false : null),
        LastTurn = Format.Adjustment(message) is null ? LastTurn : new LastTurn(),
        IsTooFast = Messages.SaysTooFast(message) ? true : IsTooFast,
    };

    public IRenderable Picture() => Dial.Draw(Latest?.AngleDeg ?? double.NaN, Color.DeepSkyBlue1);

    public void Describe(Readings readings)
    {
        Advice advice = Latest is { Status: SampleStatus.Range } clipped ? Advice.OnRange(clipped, IsTooFast) : Advice.On(Latest?.Status);
        readings.Add("Angle", Value(Latest?.AngleDeg, "0.00", "°"));
        readings.Add("Turns", Value(Latest?.Turns, "0", ""));
        readings.Add("Speed", Value(Latest?.Rpm, "0.0", " rpm"));
        readings.AddField(Latest?.FieldMt, Latest);
        readings.Add("", FieldGauge.Bar(Latest?.FieldMt ?? double.NaN, advice.Color));
        readings.Add("", FieldGauge.Scale);
        readings.Add("", advice);
        if (LastTurn.IsWhole)
        {
            var centring = Advice.OnCentring(LastTurn.RipplePercent, IsCalibrated);
            readings.Add("Swing", Value(LastTurn.LeastMt, "0.00", " to ").Append($"{LastTurn.GreatestMt:0.00}", Bold).Append(" mT in the last turn", Plain));
            readings.Add("Ripple", Value(LastTurn.RipplePercent, "±0.0", " %: ").Append(centring.Text, new Style(centring.Color)));
        }
        else
        {
            readings.Add("Swing", Latest is { HasAngle: true } ? "turn the magnet a whole turn" : "-");
            readings.Add("Ripple", "-");
        }
    }

    // Near the limit, rows with and without an angle alternate, and the firmware does not repeat its message.
    private bool? IsTooFastAfter(Sample sample) => sample.Status == SampleStatus.Range
        ? IsTooFast ?? (sample.TimeMs < StartUpMs ? false : null)
        : IsTooFast == true && sample.Status != SampleStatus.Strong && !(Math.Abs(sample.Rpm) < SlowRpm);
}
