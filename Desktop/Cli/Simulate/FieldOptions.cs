using System.CommandLine;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options that say what field the chip is in: a magnet on a moving shaft, or a recording.</summary>
internal sealed class FieldOptions
{
    private const double DefaultMillitesla = 20;

    private readonly OptionList _options;
    private readonly Option<string> _motion;
    private readonly Option<double?> _rpm;
    private readonly Option<double?> _millitesla;
    private readonly MountingOptions _mounting;

    public FieldOptions(Command command)
    {
        _options = new OptionList(command);
        _motion = _options.Choice("--motion", "How the shaft moves from 0 degrees.", Motions.Names);
        _rpm = _options.Number("--rpm", "R", "The speed of the steady motion, 60 unless given. Also the top speed of motor and random.", -100_000, 100_000);
        _millitesla = _options.Number("--field-mt", "B", $"The magnet's field at the chip, in mT. The perfect magnet gives {DefaultMillitesla} unless told.", 0, 10_000);
        File = _options.File("--field", "The field at the chip, in place of the magnet: a log of sense field, or CSV time_ms,bx_ut,by_ut,bz_ut and perhaps temp_c.");
        _mounting = new MountingOptions(command);
    }

    public Option<string> File { get; }

    public IEnumerable<Option> Given(ParseResult result) => _options.Given(result).Concat(_mounting.Given(result));

    public double Millitesla(ParseResult result) => result.GetValue(_millitesla) ?? DefaultMillitesla;

    /// <summary>The file of <c>--field</c>, or null without that option.</summary>
    public FieldRecording? ReadFile(ParseResult result, Action<string> warn)
    {
        if (result.GetValue(File) is not { } path)
        {
            return null;
        }

        return Given(result).FirstOrDefault(option => option != File && option != _millitesla) is { } unused
            ? throw new UserException($"{unused.Name} describes the magnet, and --field replaces the magnet. Give only one of them.")
            : FieldFile.Read(path, warn);
    }

    public Mounting Adjust(ParseResult result, Mounting preset) => _mounting.Adjust(result, preset);

    public IField CreateMagnet(ParseResult result, int seed)
    {
        Motion motion = Motions.Create(result.GetRequiredValue(_motion), result.GetValue(_rpm), seed);
        return _mounting.Create(result, result.GetValue(_millitesla)) is { } mounting
            ? new MountedMagnet(mounting, motion)
            : new Motion(time => motion.PositionAt(Microseconds.FromSeconds(time)), Millitesla(result));
    }
}
