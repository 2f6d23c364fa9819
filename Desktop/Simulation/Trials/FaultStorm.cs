using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation.Trials;

/// <summary>
/// One run with a random fault about every few seconds, and a magnet whose speed and field wander through every gain.
/// It checks each row as it comes and keeps none, so it can run for days.
/// </summary>
public sealed class FaultStorm
{
    private const double AngleTolerance = 0.2;

    // While INT is stuck, the instant of a burst result is known only this well, in minutes.
    private const double BlindBurstTolerance = 0.3 / 60_000;

    private const double FieldTolerance = 0.005;
    private const long RecoveryLimit = 250;

    private readonly Workbench _bench;
    private readonly Random _random;
    private readonly long _clockStart;
    private readonly int _longestCalm;
    private readonly bool _bursts;
    private readonly Motion _motion = new(t => 20_000 * Math.Sin(t / 10), t => 26 + (22 * Math.Sin(t / 17)));
    private long _lastGoodRow;
    private long _faultEnd;

    /// <param name="options">The board, the run time and the seed.</param>
    /// <param name="mode">"single" or "burst".</param>
    /// <param name="meanCalm">The mean time between faults, in milliseconds, from 400.</param>
    public FaultStorm(SimulationOptions options, string mode, int meanCalm)
    {
        _bursts = mode == "burst";
        _random = new Random(options.Seed);
        _clockStart = options.ClockStart / 1000;
        _longestCalm = (2 * meanCalm) - 400;
        _bench = new Workbench(options.Typing(300, "mode " + mode) with { Field = _motion });
        _bench.Chip.Traits.ClockErrorPercent = _random.Next(-10, 11);
        new StreamWatcher(_bench).RowSent += Check;
        _bench.Board.Timeline.At(1_000_000, Strike);
    }

    public Workbench Workbench => _bench;

    public long Rows { get; private set; }

    public long Faults { get; private set; }

    public double WorstAngleError { get; private set; }

    /// <summary>In milliseconds, from the end of a fault to the next row with an angle.</summary>
    public long SlowestRecovery { get; private set; }

    /// <summary>Runs, and throws at the first wrong row or late recovery.</summary>
    public void Run() => _bench.RunFirmware();

    private void Strike()
    {
        long now = _bench.Board.Now;
        Expect(_lastGoodRow > (now / 1000) - 120, $"no good row since {_lastGoodRow} ms, at {now / 1000} ms");
        SimulatedChip chip = _bench.Chip;
        long duration = _random.Next(3) == 0 ? _random.Next(2000) : _random.Next(400_000);
        (Action begin, Action? end) = _random.Next(7) switch
        {
            0 or 1 => Fault(() => Unplug(chip), chip.Plug),
            2 => Fault(chip.Reset),
            3 => Fault(() => chip.IntFault = IntFault.StuckLow, () => chip.IntFault = IntFault.None),
            4 => Fault(() => chip.IntFault = IntFault.StuckHigh, () => chip.IntFault = IntFault.None),
            5 => Fault(() => chip.IgnoreTransfers(_random.Next(1, 4))),
            _ => Fault(chip.FailMemory),
        };

        Faults++;
        begin();
        long endTime = end is null ? now : now + duration;
        _faultEnd = endTime / 1000;
        _bench.Board.Timeline.At(endTime, end ?? (() => { }));
        _bench.Board.Timeline.At(endTime + _random.Next(400_000, 1000 * _longestCalm), Strike);

        static (Action, Action?) Fault(Action begin, Action? end = null) => (begin, end);
    }

    private void Unplug(SimulatedChip chip)
    {
        chip.Traits.FloatingMiso = (byte)(0xFF * _random.Next(2));
        chip.Unplug();
    }

    private void Check(Row sent)
    {
        Row row = sent with { Time = sent.Time - _clockStart };
        Rows++;
        if (row.Angle is null)
        {
            Expect(row.Status == "fault" && row.Time <= _faultEnd + RecoveryLimit, $"{row} has no cause");
            return;
        }

        double error = _motion.AngleError(row);
        Expect(error <= AngleTolerance + (_bursts ? 360 * Math.Abs(row.Rpm!.Value) * BlindBurstTolerance : 0), $"{row} is {error:F2}° off");
        Expect(_motion.FieldError(row) <= 0.01 + (FieldTolerance * row.Field), $"{row} has a wrong field");
        WorstAngleError = Math.Max(WorstAngleError, error);

        // A fault may be noticed only after some more good rows, so it is the end of the gap that counts.
        if (row.Time - _lastGoodRow > 30 && Faults > 0)
        {
            SlowestRecovery = Math.Max(SlowestRecovery, row.Time - _faultEnd);
            Expect(SlowestRecovery <= RecoveryLimit, $"{row} came {SlowestRecovery} ms after the fault's end");
        }

        _lastGoodRow = row.Time;
    }

    private static void Expect(bool condition, FormattableString otherwise)
    {
        if (!condition)
        {
            throw new InvalidDataException(otherwise.ToString());
        }
    }
}
