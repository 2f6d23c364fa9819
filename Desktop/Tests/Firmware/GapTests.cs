using Mlx90393.Nano.Platform;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>What becomes of the turns when the program stalls, or its clock jumps.</summary>
public class GapTests
{
    private const string Warning = "turns may have been missed";

    private readonly Findings _findings = new();

    [Theory]
    [ClassData(typeof(Boards))]
    public void AStallDuringASpinKeepsTheTurnsOrWarns(string board)
    {
        foreach ((double rpm, int milliseconds) in ((double, int)[])[(600, 20), (600, 70), (-1400, 45), (900, 300), (60, 100), (1000, 50)])
        {
            var move = new Move($"{rpm} rpm, stalled for {milliseconds} ms", 2, t => 6 * rpm * t);
            (Trial trial, Tracking tracking) = Stall(board, move, milliseconds);
            _findings.Expect(tracking.TurnsLost == 0 || trial.Said(Warning) > 0, move, $"{tracking.TurnsLost} turns off, and no warning");
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void ACommandDuringAFlickKeepsTheTurnAndOnlyASaveMayWarnInstead(string board)
    {
        foreach (string command in (string[])["info", "help", "save", "filter 4", "rate 50"])
        {
            for (double time = 1450; time < 1660; time += 23)
            {
                var move = new Move($"'{command}' at {time} ms", 1, t => 135 * (1 - double.CosPi(Math.Clamp((t - 0.5) / 0.15, 0, 1))));
                (Trial trial, Tracking tracking) = Tracking.Follow(Boards.Named(board).Typing(time, command), move);
                int warnings = trial.Said(Warning);
                _findings.Expect(command == "save" ? tracking.TurnsLost == 0 || warnings > 0 : tracking.TurnsLost == 0, move, $"{tracking.TurnsLost} turns off, {warnings} warnings");
            }
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void ASaveAtRestGivesNoWarningAndInfoNoPause(string board)
    {
        var trial = new Trial(Boards.Named(board).Typing(1000, "zero", "save").Typing(2500, "info") with { Field = Motion.Steady(0, 40), Seconds = 3.5 });
        Assert.Equal((1, 1, 0), (trial.Said("ok saved"), trial.Said("ok info"), trial.Said(Warning)));
        Assert.All(trial.Rows, row => Assert.Equal("ok", row.Status));
        Assert.InRange(trial.LongestGap(2400, 3300), 1, 2 * Boards.LongestInterval(board));
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void ASpeedThatIsNotConfirmedInventsNoTurnInAStall(string board)
    {
        // None of these gets half a turn away in the stall, though each is at times fast enough to.
        foreach (Move move in (Move[])[Moves.Shake(10, hertz: 30), Moves.Shake(45, hertz: 6), Moves.Detents(15, milliseconds: 10, perSecond: 20)])
        {
            for (double time = 2000; time < 2170; time += 24.3)
            {
                Tracking tracking = Stall(board, move, milliseconds: 400, time).Tracking;
                _findings.Expect(tracking.TurnsLost == 0, move, $"{tracking.TurnsLost} turns off after a stall at {time:F1} ms");
            }
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void TurnsThatAStallHidesAreNeverLostInSilence(string board)
    {
        // The stall lasts from 1 s to 1.4 s of each move.
        Move[] moves =
        [
            new("A flick from rest", 2, t => 700 * Math.Clamp((t - 1.1) / 0.2, 0, 1)),
            new("A flick of two whole turns", 2, t => 720 * Math.Clamp((t - 1.1) / 0.2, 0, 1)),
            new("A stop", 2, t => 3600 * Math.Min(t, 1.2)),
            new("A reversal", 2, t => 3600 * (1.2 - Math.Abs(t - 1.2))),
            new("A start", 2, t => 3600 * Math.Max(t - 1.1, 0)),
            Moves.Shake(60, hertz: 2),
        ];
        foreach (Move move in moves)
        {
            (Trial trial, Tracking tracking) = Stall(board, move, milliseconds: 400);
            _findings.Expect(tracking.TurnsLost == 0 || trial.Said(Warning) > 0, move, $"{tracking.TurnsLost} turns off, and no warning");
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void SettingTheDateAddsNoTurns(string board)
    {
        foreach (double seconds in (double[])[1, 0.13, -1, 1.7e9])
        {
            var shaft = Motion.Steady(600);
            SimulationOptions options = Boards.Named(board) with { Field = shaft, Seconds = 3 };
            var trial = new Trial(
                options,
                bench => bench.Board.Timeline.At(1_503_000, () => bench.Board.DateShift = TimeSpan.FromSeconds(seconds)),
                () => new RotaryDemo.Firmware(Connections.OpenBus(options.Bus), new InterruptPin(Connections.OpenIntPin()), new SystemClock(), Connections.CreatePort(options.BaudRate)).Run());

            // The rows' own times are in question, so this goes by when they were sent. A late row lags, but only a lost turn lasts.
            List<Row> rows = trial.Rows.FindAll(row => row.Angle is not null && row.Time + row.Latency > 1000);
            double Lead(Row row) => row.Position!.Value - shaft.PositionAt((long)(1000 * (row.Time + row.Latency)));
            Assert.InRange(rows.Count, 100, 205);
            double start = rows[..10].Max(Lead);
            Assert.Equal(start, rows.Max(Lead), 180.0);
            Assert.Equal(start, rows[^10..].Max(Lead), 180.0);

            // The clock may then be off by a tick, 10 ms, and the speed is smoothed over 65.
            Assert.All(rows, row => Assert.Equal(600, row.Rpm!.Value, 600.0 * 10 / 65));
        }
    }

    // Every thread stops, as in a garbage collection, after the first transfer from that time on.
    private static (Trial Trial, Tracking Tracking) Stall(string board, Move move, int milliseconds, double time = 2000)
    {
        bool stalled = false;
        return Tracking.Follow(Boards.Named(board), move, bench => bench.Transferred += transfer =>
        {
            if (!stalled && transfer.Time >= 1000 * time)
            {
                stalled = true;
                bench.Board.Spend(1000 * milliseconds);
            }
        });
    }
}
