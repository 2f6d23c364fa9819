using System.CommandLine;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options that say how the simulated chip differs from an ideal one.</summary>
internal sealed class ChipOptions
{
    private static readonly string QuirkNames = OptionList.Either([.. Quirk.All.Select(quirk => quirk.Name)]);

    private readonly OptionList _options;
    private readonly Option<string> _part;
    private readonly Option<double?> _clockError;
    private readonly Option<double?> _offsetX;
    private readonly Option<double?> _offsetY;
    private readonly Option<double?> _gainMismatch;
    private readonly Option<double?> _nonOrthogonality;
    private readonly Option<string[]> _quirks;

    public ChipOptions(Command command)
    {
        _options = new OptionList(command);
        _part = _options.Choice("--part", "A chip with noise alone, or one with typical offsets, drifts and saturation.", "ideal", "typical");
        _clockError = _options.Number("--clock-error", "PERCENT", "How much more slowly the chip runs.", -50, 100);
        _offsetX = _options.Number("--offset-x", "PERCENT", "The offset of X, as a share of --field-mt.", -100, 100);
        _offsetY = _options.Number("--offset-y", "PERCENT", "The offset of Y, as a share of --field-mt.", -100, 100);
        _gainMismatch = _options.Number("--gain-mismatch", "PERCENT", "How much more sensitive Y is than X.", -50, 100);
        _nonOrthogonality = _options.Number("--non-orthogonality", "DEGREES", "How far the Y axis leans towards X.", -45, 45);
        _quirks = _options.Repeatable("--quirk", "NAME", $"A way in which a real chip may differ: {QuirkNames}. Repeatable.");
    }

    public IEnumerable<Option> Given(ParseResult result) => _options.Given(result);

    /// <param name="millitesla">The field of which the offsets are a share.</param>
    public void Apply(ParseResult result, ChipTraits traits, double millitesla)
    {
        if (result.GetValue(_part) == "typical")
        {
            traits.UseTypicalPart();
        }

        double microteslaPerPercent = 10 * millitesla;
        traits.ClockErrorPercent = result.GetValue(_clockError) ?? traits.ClockErrorPercent;
        traits.OffsetX = (result.GetValue(_offsetX) * microteslaPerPercent) ?? traits.OffsetX;
        traits.OffsetY = (result.GetValue(_offsetY) * microteslaPerPercent) ?? traits.OffsetY;
        traits.GainMismatchPercent = result.GetValue(_gainMismatch) ?? traits.GainMismatchPercent;
        traits.NonOrthogonalityDegrees = result.GetValue(_nonOrthogonality) ?? traits.NonOrthogonalityDegrees;
        foreach (string name in result.GetValue(_quirks) ?? [])
        {
            QuirkNamed(name).Apply(traits);
        }
    }

    private static Quirk QuirkNamed(string name) => Quirk.All.FirstOrDefault(quirk => quirk.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new UserException($"--quirk needs {QuirkNames}, not {Printable.Quote(name)}.");
}
