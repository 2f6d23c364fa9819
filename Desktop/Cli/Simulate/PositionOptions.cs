using System.CommandLine;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options that put a slider or a stick in place of the shaft, and work it, so that a design can be tried before it is built.</summary>
internal sealed class PositionOptions
{
    private const string GoForm = "MS:X[,Y[,PUSH]]";
    private const double LargestMm = 1000;
    private const double LatestMilliseconds = 1e9;

    // In milliseconds. By then the firmware takes commands on any board.
    private const double Start = 500;

    private static readonly string[] SharedWithShaft =
        ["--magnet-diameter", "--magnet-thickness", "--remanence", "--gap", "--plane", "--chip-offset", "--chip-tilt", "--magnet-tilt"];

    private readonly OptionList _options;
    private readonly FieldOptions _shaft;
    private readonly Option<double?> _slider;
    private readonly Option<bool> _lying;
    private readonly Option<string> _stick;
    private readonly Option<double?> _pivot;
    private readonly Option<double?> _tilt;
    private readonly Option<string> _gate;
    private readonly Option<double> _chipTurn;
    private readonly Option<int?> _points;
    private readonly Option<string[]> _moves;

    public PositionOptions(Command command, FieldOptions shaft)
    {
        _shaft = shaft;
        _options = new OptionList(command);
        _slider = _options.Number("--slider", "MM", "A slider with this travel in place of the shaft. Its positions start at 0.", 0.1, LargestMm);
        _lying = _options.Flag("--lying", "Lay the slider's magnet along its travel. Otherwise a pole faces the chip.");
        _stick = _options.Choice("--stick", "A joystick in place of the shaft. Its pivot is above the magnet, in it, or at the chip.", "gimbal", "ball", "chip");
        _stick.DefaultValueFactory = null;
        _pivot = _options.Number("--pivot", "MM", $"How far the gimbal's pivot is above the magnet's centre. {StickMechanism.Gimbal.Pivot} unless given.", -LargestMm, LargestMm);
        _tilt = _options.Number("--tilt", "DEGREES", $"The stick's tilt at each end. {StickMechanism.Gimbal.Tilt} unless given.", 1, 60);
        _gate = _options.Choice("--gate", "The shape of the stick's gate.", "round", "square");
        _chipTurn = _options.Number("--chip-turn", "DEGREES", "How far the chip is turned against the slider's or the stick's axes.", 0, -360, 360);
        _points = _options.Whole("--points", "Calibrate the slider or the stick first, from so many points. Each takes half a second.", 2, 16);
        _moves = _options.Repeatable(
            "--go", GoForm, "Move the slider to X mm at that time, or the stick to X,Y and PUSH mm in. Without it, either moves by itself. Repeatable.");
    }

    public IEnumerable<Option> Given(ParseResult result) => _options.Given(result);

    /// <summary>The slider's or the stick's script, or null for a shaft.</summary>
    public Hand? Create(ParseResult result, double? seconds, Action<string> warn)
    {
        if (!Given(result).Any())
        {
            return null;
        }

        Mechanism mechanism = CreateMechanism(result);
        var hand = new Hand(mechanism);
        hand.Type(Start, $"sense {mechanism.Use}");
        double ready = 0;
        if (result.GetValue(_points) is { } count)
        {
            ready = mechanism is StickMechanism && count is not (5 or 9 or 13)
                ? throw new UserException("--points for a stick is 5, 9 or 13.")
                : hand.Calibrate(Start, mechanism.Points(count));
        }

        string[] moves = result.GetValue(_moves) ?? [];
        if (moves.Length == 0)
        {
            hand.Follow(ready, mechanism.Exercise);
        }

        foreach ((double time, Place place) in moves.Select(move => ParseGo(move, mechanism, ready)).OrderBy(move => move.Time))
        {
            hand.Go(time, place);
        }

        if (hand.End >= 1000 * seconds)
        {
            warn($"The {(mechanism is StickMechanism ? "stick" : "slider")}'s script goes on until {hand.End} ms, and the run ends at {1000 * seconds:0.###} ms. Raise --seconds.");
        }

        return hand;
    }

    private static (double Time, Place Place) ParseGo(string argument, Mechanism mechanism, double ready)
    {
        string context = $"--go {Printable.Quote(argument)}";
        string[] parts = argument.Split(':', 2);
        double? time = OptionList.InRange(parts[0], 0, LatestMilliseconds);
        double?[] numbers = [.. (parts.ElementAtOrDefault(1) ?? "").Split(',').Select(text => OptionList.InRange(text, -LargestMm, LargestMm))];
        Place place = (mechanism, time, numbers) switch
        {
            (SliderMechanism, not null, [{ } x]) => new(x),
            (SliderMechanism, _, _) => throw new UserException($"{context}: expected a time and millimetres, such as 500:12.5."),
            (StickMechanism stick, not null, [{ } x, { } y]) => stick.WithinGate(new(x, y)),
            (StickMechanism stick, not null, [{ } x, { } y, { } push]) => stick.WithinGate(new(x, y, push)),
            _ => throw new UserException($"{context}: expected a time, X and Y, and perhaps a push in millimetres, such as 500:1,0 or 500:1,0,0.5."),
        };
        return time < ready ? throw new UserException($"{context}: --points keeps the magnet busy until {ready} ms.")
            : mechanism.Touches(place) ? throw new UserException($"{context}: the magnet would touch the chip.")
            : (time.Value, place);
    }

    private Mechanism CreateMechanism(ParseResult result)
    {
        Option[] given = [.. Given(result)];
        Option kind = given.FirstOrDefault(option => option == _slider || option == _stick)
            ?? throw new UserException($"{given[0].Name} goes with --slider or --stick.");
        Option[] foreign = kind == _slider ? [_stick, _pivot, _tilt, _gate] : [_lying];
        if (given.Intersect(foreign).Concat(_shaft.Given(result).Where(option => !SharedWithShaft.Contains(option.Name))).FirstOrDefault() is { } stray)
        {
            throw new UserException($"{stray.Name} does not go with {kind.Name}.");
        }

        Mechanism mechanism = kind == _slider ? CreateSlider(result) : CreateStick(result);
        return mechanism.Problem is { } problem ? throw new UserException(problem) : mechanism with { ChipTurn = result.GetValue(_chipTurn) };
    }

    private SliderMechanism CreateSlider(ParseResult result)
    {
        SliderMechanism preset = result.GetValue(_lying) ? SliderMechanism.Rod : SliderMechanism.Fader;
        return preset with { Mounting = _shaft.Adjust(result, preset.Mounting), Travel = result.GetValue(_slider) ?? preset.Travel };
    }

    private StickMechanism CreateStick(ParseResult result)
    {
        StickMechanism preset = StickMechanism.Gimbal;
        StickMechanism stick = preset with
        {
            Mounting = _shaft.Adjust(result, preset.Mounting),
            Tilt = result.GetValue(_tilt) ?? preset.Tilt,
            HasSquareGate = result.GetValue(_gate) == "square",
        };
        return (result.GetValue(_stick), result.GetValue(_pivot)) switch
        {
            ("gimbal", var pivot) => stick with { Pivot = pivot ?? preset.Pivot },
            ("ball", null) => stick with { Pivot = 0 },
            ("chip", null) => stick with { Pivot = -stick.Height },
            _ => throw new UserException("--pivot goes with --stick gimbal."),
        };
    }
}
