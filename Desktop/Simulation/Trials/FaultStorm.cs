using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation.Trials;

/// <summary>
/// One run with a random fault about every few seconds, and a <see cref="StormMotion"/>.
/// It checks each row as it comes and keeps none, so it can run for days.
/// </summary>
public sealed class FaultStorm
{
    private const double AngleTolerance = 0.2;

    // In rough motion an angle may be as far off as plain atan2, which is half the time from X to Y, and this many degrees more.
    private const int PlainDelay = 1122;
    private const double RoughTolerance = 0.5;

    private const long LongestGap = 50;

    // A slow board sends its rows in batches, so the latest ones may not have come yet.
    private const long LongestDelivery = 80;

    private const double FieldTolerance = 0.005;
    private const long RecoveryLimit = 300;
    private const int TransfersOfAStart = 100;

    // Of the 1 % of replies with a flipped bit, each can spoil its own row and two more.
    private const double SpoiltShare = 0.03;

    // One in a thousand of them may cost a turn with no warning.
    private const long RowsPerSlip = 100_000;

    private readonly Workbench _bench;
    private readonly Random _random;
    private readonly long _clockStart;
    private readonly int _longestCalm;
    private readonly int _calmDelay;
    private readonly bool _flipsBits;

    // With a warning: after a flipped bit, or on a board for which the fastest moves are beyond the stated speed.
    private readonly bool _mayLoseTrack;
    private readonly int _speedMemory;
    private readonly double _longestGap;
    private readonly double _recoveryLimit;
    private readonly StormMotion _storm;
    private readonly Motion _motion;
    private long _lastGoodRow;
    private long _lastSample;
    private long _sinceOutrun = 2;
    private long _faultEnd;
    private long _spoilt;
    private long _slips;

    // Null while the turns are in doubt.
    private double? _turnsOff;

    /// <param name="options">The board, the run time and the seed.</param>
    /// <param name="mode">"single" or "burst".</param>
    /// <param name="meanCalm">The mean time between faults, in milliseconds, from 400.</param>
    public FaultStorm(SimulationOptions options, string mode, int meanCalm)
    {
        // The limits on time are stated for a plain ESP32. A slower board is allowed that much more.
        double pace = options.CpuNanoseconds ?? Processor.Of(options.Board).CpuNanoseconds;
        double slowness = Math.Max(1, pace / Processor.Esp32.CpuNanoseconds);
        _calmDelay = (3 * options.BusJitter / 2) + (pace == 0 ? 0 : (int)(1000 * Tracking.MostDelay));
        _flipsBits = options.Quirks.Contains(Quirk.FlippedBit);
        _mayLoseTrack = _flipsBits || pace >= Processor.Esp32Psram.CpuNanoseconds;
        _longestGap = slowness * LongestGap;
        _speedMemory = (int)(slowness * 80);

        // A flipped bit can make a start fail, so that it is repeated.
        _recoveryLimit = (_flipsBits ? 2 : 1) * ((slowness * RecoveryLimit) + (TransfersOfAStart * options.BusJitter / 2000.0));
        _random = new Random(options.Seed);
        _storm = new StormMotion(_random);
        _motion = _storm.Motion;
        _clockStart = options.ClockStart / 1000;
        _longestCalm = (2 * meanCalm) - 400;
        _bench = new Workbench(options.Typing(300, "mode " + mode) with { Field = _motion });
        _bench.Chip.Traits.ClockErrorPercent = _random.Next(-10, 11);
        var watcher = new StreamWatcher(_bench);
        watcher.RowSent += Check;

        watcher.MessageSent += message => _turnsOff = _mayLoseTrack && message.Contains("turns may have been missed", StringComparison.Ordinal) ? null : _turnsOff;
        _bench.Board.Timeline.At(1_500_000, Strike);
    }

    public Workbench Workbench => _bench;

    public long Rows { get; private set; }

    public long Faults { get; private set; }

    /// <summary>Rows without an angle because a rough move, or a flipped bit, made the strength leap.</summary>
    public long Withheld { get; private set; }

    /// <summary>In degrees, while the magnet only wanders.</summary>
    public double WorstAngleError { get; private set; }

    /// <summary>In degrees, during the catalogue's moves.</summary>
    public double WorstRoughError { get; private set; }

    /// <summary>In milliseconds, from the end of a fault to the next row with an angle.</summary>
    public long SlowestRecovery { get; private set; }

    /// <summary>Runs, and throws at the first wrong row or late recovery.</summary>
    public void Run() => _bench.RunFirmware();

    private void Strike()
    {
        long now = _bench.Board.Now;
        Expect(_lastGoodRow > (now / 1000) - (_mayLoseTrack ? 2 * _recoveryLimit : _longestGap) - LongestDelivery, $"no good row since {_lastGoodRow} ms, at {now / 1000} ms");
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
        bool rough = _storm.MoveAt(row.Time) is not null;
        bool isRecovering = _turnsOff is null && row.Time <= _faultEnd + _recoveryLimit;
        if (row.Status == "range" && !isRecovering && (rough || _mayLoseTrack))
        {
            Expect(++Withheld <= 4 + (Rows * (_flipsBits ? SpoiltShare : Limits.WithheldShare)), $"{row} is one of {Withheld} without a cause in {Rows} rows");
            _faultEnd = _mayLoseTrack ? Math.Max(_faultEnd, row.Time) : _faultEnd;
            CheckGap(row);
            return;
        }

        if (row.Angle is null)
        {
            Expect((row.Status == "fault" || isRecovering) && row.Time <= _faultEnd + _recoveryLimit, $"{row} has no cause; the last fault ended at {_faultEnd} ms");
            _turnsOff = null;
            return;
        }

        double error = _motion.AngleError(row);
        double travel = TopSpeed(row, millisecondsBefore: rough ? 40 : 3) * (_calmDelay + (rough ? PlainDelay : 0));
        bool isRight = error <= (rough ? RoughTolerance : AngleTolerance) + travel;
        if (_flipsBits && (!isRight || _motion.FieldError(row) > FieldTolerance * row.Field))
        {
            // Nothing shows a flipped bit that leaves the strength about as it was.
            Expect(isRight || ++_spoilt <= 4 + (Rows * SpoiltShare), $"{row} is one of {_spoilt} wrong rows in {Rows}");
            _lastGoodRow = isRight ? row.Time : _lastGoodRow;
            CheckGap(row);
            return;
        }

        Expect(isRight, $"{row} is {error:F2}° off");

        // Nothing is promised of a step that was half a turn, give or take the error of its angles. The next two samples are corrected by its speed.
        double position = _motion.PositionAt(1000 * row.Time);
        bool isOutrun = Math.Abs(position - _motion.PositionAt(1000 * _lastGoodRow)) >= 175;
        bool knowsSpeed = _sinceOutrun++ >= 2;
        _sinceOutrun = isOutrun && row.Time - _lastGoodRow < _longestGap ? 0 : _sinceOutrun;

        // The shaft's turn from X to Y changes the norm by half its angle. The correction goes by earlier steps, so at worst it adds as much again.
        double fieldShare = FieldTolerance + (rough ? 2 * double.DegreesToRadians(TopSpeed(row, _speedMemory) * PlainDelay) : 0);
        double fieldError = _motion.FieldError(row);
        Expect(!knowsSpeed || fieldError <= 0.01 + (fieldShare * row.Field), $"{row} is {fieldError:F2} mT off");
        WorstAngleError = Math.Max(WorstAngleError, rough ? 0 : error);
        WorstRoughError = Math.Max(WorstRoughError, rough ? error : 0);

        double turnsOff = Math.Round((row.Position!.Value - position) / 360);
        bool isExcused = isOutrun || turnsOff == (_turnsOff ?? turnsOff) || (_flipsBits && ++_slips <= 1 + (Rows / RowsPerSlip));
        Expect(isExcused, $"{row} slipped {turnsOff - _turnsOff} turns, {row.Time - _lastGoodRow} ms after a good row");
        _turnsOff = turnsOff;
        _lastGoodRow = row.Time;
        CheckGap(row);
    }

    // A fault may be noticed only after some more good rows, so it is the end of the gap that counts.
    private void CheckGap(Row row)
    {
        if (row.Time - _lastSample > _longestGap && Faults > 0)
        {
            SlowestRecovery = Math.Max(SlowestRecovery, row.Time - _faultEnd);
            Expect(row.Time - _faultEnd <= _recoveryLimit, $"{row} ends a gap of {row.Time - _lastSample} ms, {row.Time - _faultEnd} ms after the last fault");
        }

        _lastSample = row.Time;
    }

    // Up to 3 ms after the row, in degrees a microsecond.
    private double TopSpeed(Row row, int millisecondsBefore) => Enumerable.Range(-millisecondsBefore, millisecondsBefore + 3)
        .Max(ms => Math.Abs(_motion.PositionAt(1000 * (row.Time + ms + 1)) - _motion.PositionAt(1000 * (row.Time + ms)))) / 1000;

    private void Expect(bool condition, FormattableString otherwise)
    {
        if (!condition)
        {
            throw new InvalidDataException($"{otherwise}. The move: {_storm.MoveAt(_bench.Board.Now / 1000)?.Name ?? "none"}.");
        }
    }
}
