using System.CommandLine;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options that put a real magnet on the shaft, so that a mounting can be tried before it is built.</summary>
internal sealed class MountingOptions
{
    private const double LargestMm = 1000;

    private static readonly OrderedDictionary<string, Func<Mounting>> Presets = new()
    {
        ["centred"] = () => new Mounting(),
        ["ordinary"] = () => Mountings.Ordinary,
        ["poor"] = () => Mountings.Poor,
        ["ring"] = () => Mountings.BesideRing,
        ["meter"] = () => Mountings.WaterMeter,
    };

    private readonly OptionList _options;
    private readonly Option<string> _preset;
    private readonly Option<double?> _diameter;
    private readonly Option<double?> _thickness;
    private readonly Option<double?> _bore;
    private readonly Option<double?> _remanence;
    private readonly Option<double?> _gap;
    private readonly Option<bool> _beside;
    private readonly Option<string> _plane;
    private readonly Option<Aimed?> _chipOffset;
    private readonly Option<Aimed?> _chipTilt;
    private readonly Option<Aimed?> _magnetOffset;
    private readonly Option<Aimed?> _magnetTilt;

    public MountingOptions(Command command)
    {
        _options = new OptionList(command);
        _preset = _options.Choice("--mounting", "A real magnet in place of the perfect one, which the next eleven options change.", [.. Presets.Keys]);
        _preset.DefaultValueFactory = null;
        _diameter = _options.Number("--magnet-diameter", "MM", "The magnet's diameter.", 0.1, LargestMm);
        _thickness = _options.Number("--magnet-thickness", "MM", "The magnet's length along the shaft.", 0.1, LargestMm);
        _bore = _options.Number("--magnet-bore", "MM", "The diameter of a ring's hole.", 0, LargestMm);
        _remanence = _options.Number("--remanence", "MT", "The material's strength: about 400 for ferrite, 1250 for neodymium.", 0, 2000);
        _gap = _options.Number("--gap", "MM", "From the magnet to the sensing point inside the chip.", 0, LargestMm);
        _beside = _options.Flag("--beside", "Put the chip beside the magnet, and not at the end of the shaft.");
        _plane = _options.Choice("--plane", "The chip's axes that are square to the shaft. xz and yz are a sensor on edge.", "xy", "xz", "yz");
        _chipOffset = AimedOption("--chip-offset", "MM", "How far the chip is off the shaft's axis", LargestMm);
        _chipTilt = AimedOption("--chip-tilt", "DEGREES", "How far the chip is tilted", 90);
        _magnetOffset = AimedOption("--magnet-offset", "MM", "How far the magnet is off the shaft's axis", LargestMm);
        _magnetTilt = AimedOption("--magnet-tilt", "DEGREES", "How far the magnet is tilted", 90);
    }

    public IEnumerable<Option> Given(ParseResult result) => _options.Given(result);

    /// <summary>The mounting, or null if none of these options was given.</summary>
    /// <param name="millitesla">The field that the magnet is to give at shaft angle 0, if the user named one.</param>
    public Mounting? Create(ParseResult result, double? millitesla)
    {
        if (!Given(result).Any())
        {
            return null;
        }

        Mounting mounting = Adjust(result, Presets[result.GetValue(_preset) ?? "centred"]());
        return mounting.Problem is { } problem ? throw new UserException(problem)
            : millitesla is null ? mounting
            : result.GetValue(_remanence) is null ? mounting.WithField(millitesla.Value)
            : throw new UserException("--field-mt and --remanence both set the magnet's strength. Give only one of them.");
    }

    /// <summary>A preset with the changes that these options make.</summary>
    public Mounting Adjust(ParseResult result, Mounting preset) => preset with
    {
        Diameter = result.GetValue(_diameter) ?? preset.Diameter,
        Thickness = result.GetValue(_thickness) ?? preset.Thickness,
        Bore = result.GetValue(_bore) ?? preset.Bore,
        Remanence = result.GetValue(_remanence) ?? preset.Remanence,
        Gap = result.GetValue(_gap) ?? preset.Gap,
        Placement = result.GetValue(_beside) ? Placement.Beside : preset.Placement,
        Plane = Enum.Parse<SensorPlane>(result.GetRequiredValue(_plane), ignoreCase: true),
        ChipOffset = result.GetValue(_chipOffset)?.Amount ?? preset.ChipOffset,
        ChipOffsetDirection = result.GetValue(_chipOffset)?.Direction ?? preset.ChipOffsetDirection,
        ChipTilt = result.GetValue(_chipTilt)?.Amount ?? preset.ChipTilt,
        ChipTiltDirection = result.GetValue(_chipTilt)?.Direction ?? preset.ChipTiltDirection,
        MagnetOffset = result.GetValue(_magnetOffset)?.Amount ?? preset.MagnetOffset,
        MagnetOffsetDirection = result.GetValue(_magnetOffset)?.Direction ?? preset.MagnetOffsetDirection,
        MagnetTilt = result.GetValue(_magnetTilt)?.Amount ?? preset.MagnetTilt,
        MagnetTiltDirection = result.GetValue(_magnetTilt)?.Direction ?? preset.MagnetTiltDirection,
    };

    private Option<Aimed?> AimedOption(string name, string unit, string description, double most) => _options.Value<Aimed>(
        name,
        $"{unit}[@DIR]",
        $"{description}, and perhaps towards which angle.",
        $"a number from 0 to {most}, perhaps with a direction in degrees as in 0.5@90",
        text => text.Split('@') is { Length: <= 2 } parts
            && OptionList.InRange(parts[0], 0, most) is { } amount
            && OptionList.InRange(parts.ElementAtOrDefault(1) ?? "0", -360, 360) is { } direction ? new Aimed(amount, direction) : null);

    private readonly record struct Aimed(double Amount, double Direction);
}
