using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>Shafts that shake, click and reverse, at each board's own pace.</summary>
public class MotionTests
{
    private readonly Findings _findings = new();

    [Theory]
    [ClassData(typeof(Boards))]
    public void EveryMoveOfTheCatalogueIsFollowed(string board)
    {
        foreach (Move move in Moves.Catalogue)
        {
            Tracking tracking = Follow(Boards.Named(board), move, Boards.LeastRate(board), mostRate: 101);
            ExpectNoWorseThanPlain(move, tracking);
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void KnobsAndFlicksHaveLessThanHalfThePlainWaysError(string board)
    {
        foreach (Move move in Moves.KnobsAndFlicks)
        {
            (double ours, double plain) = (Tracking.Follow(Boards.Named(board), move).Tracking.Error, PlainWay.Error(move));
            _findings.Expect(ours < plain / 2, move, $"{ours:F2}° off, and plain atan2 {plain:F2}°");
        }

        _findings.AssertNone();
    }

    [Theory]
    [InlineData("ESP32")]
    [InlineData("STM32F769I")]
    public void NoRandomMoveWithinTheStatedSpeedLosesATurnOrIsWorseThanPlainAtan2(string board)
    {
        for (int seed = 1; seed <= 30; seed++)
        {
            Move move = Moves.Random(seed, topRpm: 1500);
            SimulationOptions options = Boards.Named(board) with { Seed = seed, Bus = seed % 2 == 0 ? BusKind.I2c : BusKind.Spi };

            // A dead start or stop can make the strength leap, which costs a row or two.
            ExpectNoWorseThanPlain(move, Follow(options, move, Boards.LeastRate(board), mostRate: 101, leastShare: 0.98));
        }

        _findings.AssertNone();
    }

    // A violent shake can cost this board the track, and a warning.
    [Fact]
    public void WithPsramNoRandomMoveWithinTheStatedSpeedLosesATurn() => Assert.All(Enumerable.Range(1, 30), seed =>
    {
        Tracking tracking = Tracking.Follow(new SimulationOptions { Seed = seed }.On(Processor.Esp32Psram), Moves.Random(seed, topRpm: 1000)).Tracking;
        Assert.True(tracking is { TurnsLost: 0, AngleShare: > 0.9 }, $"{tracking}");
    });

    [Theory]
    [ClassData(typeof(Boards))]
    public void AFasterRandomMoveLosesNoTurnInSilence(string board)
    {
        for (int seed = 1; seed <= 30; seed++)
        {
            Move move = Moves.Random(seed, topRpm: 2500);
            (Trial trial, Tracking tracking) = Tracking.Follow(Boards.Named(board) with { Seed = seed }, move);
            _findings.Expect(tracking.TurnsLost == 0 || trial.Said("turns may have been missed") > 0, move, $"{tracking.TurnsLost} turns off, and no warning");
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void EveryMoveOfTheCatalogueIsFollowedWithAnUnkindChipAndBus(string board)
    {
        foreach (Move move in Moves.Catalogue)
        {
            Follow(Boards.Named(board).Unkind(), move, 0.85 * Boards.LeastRate(board), mostRate: 101, leastShare: 0.98);
        }

        _findings.AssertNone();
    }

    // Its strength swings with the angle, as that of a speed beyond the limit does.
    [Theory]
    [ClassData(typeof(Boards))]
    public void AMagnetOffItsAxisLosesNoTurnBeforeItIsCalibrated(string board)
    {
        Move[] moves = [.. Moves.Catalogue, .. Enumerable.Range(1, 15).Select(seed => Moves.Random(seed, topRpm: 1200))];
        foreach (Mounting mounting in (Mounting[])[Mountings.Ordinary, Mountings.Poor])
        {
            foreach (Move move in moves)
            {
                var trial = new Trial(Boards.Named(board).Following(move) with { Field = new MountedMagnet(mounting, move.Motion) });
                Tracking tracking = Tracking.Of(trial, move.Motion, Move.JudgedFrom, move.JudgedTo);
                long gap = trial.LongestGap(Move.JudgedFrom, move.JudgedTo);
                _findings.Expect(tracking.TurnsLost == 0 && trial.Said("turns may have been missed") == 0, move, $"{tracking.TurnsLost} turns off, or a warning");
                _findings.Expect(gap <= 4 * Boards.LongestInterval(board), move, $"{gap} ms without an angle");
            }
        }

        _findings.AssertNone();
    }

    // At rest the field can be half as strong as it will be a quarter of a turn later. Its correction takes time, so the stated speed is lower.
    [Theory]
    [ClassData(typeof(Boards))]
    public void ACalibratedRingIsNotClippedByAFlick(string board)
    {
        Action<Workbench> calibrated = CalibrationTrial.Saved(Mountings.BesideRing);
        foreach (Move move in Enumerable.Range(1, 45).Select(seed => Moves.Random(seed, topRpm: board == Processor.Esp32Psram.Name ? 700 : 1000)))
        {
            var trial = new Trial(Boards.Named(board).Following(move) with { Field = new MountedMagnet(Mountings.BesideRing, move.Motion) }, calibrated);
            Tracking tracking = Tracking.Of(trial, (move with { Travel = t => -move.Travel(t) }).Motion, Move.JudgedFrom, move.JudgedTo);
            _findings.Expect(tracking is { TurnsLost: 0, AngleShare: > 0.95 }, move, $"{tracking}");
        }

        _findings.AssertNone();
    }

    [Theory]
    [InlineData("ESP32", 10)]
    [InlineData("ESP32", 1)]
    [InlineData("ESP32 with PSRAM", 10)]
    [InlineData("STM32F769I", 10)]
    [InlineData("STM32F769I", 3)]
    public void ALowRateThinsTheRowsAndNotTheTracking(string board, int rate)
    {
        foreach (Move move in Moves.Catalogue)
        {
            // Two seconds at rest on either side hold a row at any rate, and let the encoder go idle.
            Move late = move with { Seconds = move.Seconds + 4, Travel = t => move.Travel(Math.Clamp(t - 2, 0, move.Seconds)) };
            Follow(Boards.Named(board).Typing(200, "rate " + rate), late, rate - 0.2, rate + 0.2);
        }

        _findings.AssertNone();
    }

    [Theory]
    [InlineData("ESP32", true, "mode burst")]
    [InlineData("STM32F769I", true, "mode burst")]
    [InlineData("ESP32", false, "mode single")]
    [InlineData("STM32F769I", false, "mode single")]
    public void TheCatalogueIsFollowedAfterModeBurstAndWithoutInt(string board, bool useIntPin, string mode)
    {
        foreach (Move move in Moves.Catalogue)
        {
            ExpectNoWorseThanPlain(move, Follow(Boards.Named(board).Typing(200, mode) with { UseIntPin = useIntPin }, move, Boards.LeastRate(board), mostRate: 101));
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void EverySampleGivesARow(string board)
    {
        foreach (Move move in (Move[])[Moves.Shake(10, hertz: 30), Moves.Stepper(7.5, perSecond: 120, ringHertz: 150)])
        {
            Trial trial = Tracking.Follow(Boards.Named(board).Typing(200, "rate max") with { BaudRate = 921_600 }, move).Trial;
            int samples = trial.Transfers.Count(transfer => transfer.IsSample && transfer.Time is >= 1_000_000 and < 3_000_000);
            Assert.InRange(trial.Between(1000, 3000).Count(row => row.Angle is not null), samples - 1, samples + 1);
            Assert.InRange(samples, 110, 1000);
        }
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void AFieldThatJumpsBetweenXAndYCostsAnAngleAndAFewRows(string board)
    {
        // Twenty jumps, each at another point of the sampling period.
        const double Period = 0.5005;
        var field = new Motion(_ => 45, t => t > 1 && (int)((t - 1) / Period) % 2 == 0 ? 14 : 20);
        var trial = new Trial(Boards.Named(board) with { Field = field, Seconds = 11.2 });
        List<Row> rows = trial.Between(1000, 11_000);
        Assert.InRange(trial.LongestGap(1000, 11_000), 1, 100);
        Assert.InRange(rows.Count, (10 * Boards.LeastRate(board)) - (20 * 5), 1001);
        Assert.All(rows, row => Assert.True(row.Angle is null ? row.Status == "range" : field.AngleError(row) <= 0.15, $"{row}"));
        Assert.InRange(rows.Count(row => row.Angle is null), 0, 40);
    }

    [Theory]
    [InlineData("ESP32", 3000)]
    [InlineData("ESP32", -4000)]
    [InlineData("STM32F769I", -3000)]
    [InlineData("STM32F769I", 4000)]
    public void AShaftThatIsTooFastGivesRangeRowsAndOneMessage(string board, double rpm)
    {
        foreach (IField field in (IField[])[Motion.Steady(rpm, 40), Moves.Motor(rpm).Motion])
        {
            var trial = new Trial(Boards.Named(board) with { Field = field, Seconds = 3 });
            List<Row> rows = trial.Between(1800, 2800);
            Assert.InRange(rows.Count, Boards.LeastRate(board), 101);
            Assert.All(rows, row => Assert.Equal("range", row.Status));
            Assert.Single(trial.Messages, message => message.Contains("too fast", StringComparison.Ordinal) || message.Contains("rpm", StringComparison.Ordinal));
        }
    }

    [Theory]
    [ClassData(typeof(Boards))]
    public void AfterTooFastARunTheTurnsAreRightOrInDoubt(string board)
    {
        (Trial trial, Tracking tracking) = Tracking.Follow(Boards.Named(board), Moves.Motor(4000));
        trial.Flows(from: 3600, longestGap: 40);
        Assert.True(tracking.TurnsLost == 0 || trial.Said("turns may have been missed") > 0, $"{tracking.TurnsLost} turns were lost in silence.");
    }

    // An angle in every row at the set rate, the right turns, the right mean speed, and no warning.
    private Tracking Follow(SimulationOptions options, Move move, double leastRate, double mostRate, double leastShare = 1)
    {
        List<string> warnings = [];
        (_, Tracking tracking) = Tracking.Follow(options, move, bench =>
            new StreamWatcher(bench).MessageSent += message => warnings.AddRange(bench.Board.Now > 1e6 * Move.Start && !message.StartsWith("ok ", StringComparison.Ordinal) ? [message] : []));
        double meanRpm = Math.Abs(move.Travel(move.Seconds)) / 6 / (move.Seconds + 0.8);
        _findings.Expect(tracking.Rows >= leastRate && tracking.Rows <= mostRate, move, $"{tracking.Rows:F1} rows a second");
        _findings.Expect(tracking.AngleShare >= leastShare, move, $"angles in {100 * tracking.AngleShare:F1} % of the rows");
        _findings.Expect(tracking.TurnsLost == 0, move, $"{tracking.TurnsLost} turns off");
        _findings.Expect(Math.Abs(tracking.RpmError) <= 0.5 + ((tracking.AngleShare < 1 ? 0.03 : 0.01) * meanRpm), move, $"the mean speed of {meanRpm:F1} rpm is {tracking.RpmError:F1} off");
        _findings.Expect(warnings.Count == 0, move, $"it said '{warnings.FirstOrDefault()}'");
        return tracking;
    }

    private void ExpectNoWorseThanPlain(Move move, Tracking tracking)
    {
        double plain = PlainWay.Error(move);
        _findings.Expect(tracking.Error <= plain + 0.5, move, $"{tracking.Error:F2}° off, and plain atan2 {plain:F2}°");
    }
}
