using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>Magnets as people mount them, through the firmware at the board's pace. The numbers are those of the field cases.</summary>
public class MountingTests
{
    // The hand's turn starts at 1 s and is calibrated by 5.5 s. The next one is judged.
    private const long Calibrated = 5500;

    private static readonly Motion Hand = Motion.ByHand();

    [Theory]
    [InlineData(35, 0.83, 0.05)]
    [InlineData(36, 9.1, 0.05)]
    [InlineData(37, 19.5, 0.05)]
    public void OneTurnCorrectsAMounting(int fieldCase, double raw, double calibrated)
    {
        Mounting mounting = fieldCase == 35 ? Mountings.Ordinary : fieldCase == 36 ? Mountings.ChipFarOff : Mountings.BesideRing;
        var trial = new Trial(Options(mounting, Hand, 10).Typing(600, "calibrate"));
        Assert.Equal(raw, Hand.PeakError(trial.Between(1000, 4400)), 0.2 * raw);
        Assert.InRange(Hand.PeakError(trial.Between(Calibrated)), 0, calibrated);
        Assert.Matches(@"^ok calibrated: residual 0\.0[01]", Assert.Single(trial.Replies()));
        Assert.DoesNotContain("axes", trial.Replies()[0]);
        KeepsItsPace(trial, Calibrated);
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 300)]
    [InlineData(BoardKind.Esp32, -600)]
    [InlineData(BoardKind.Stm32, 800)]
    public void AnOvalFieldThatTurnsAtPowerOnIsFollowedAndAsksForACalibration(BoardKind board, double rpm)
    {
        var shaft = Motion.Steady(rpm);
        var trial = new Trial(Options(Mountings.BesideRing, shaft, 5) with { Board = board });

        // Beside a ring the field turns against the shaft.
        Tracking tracking = Tracking.Of(trial, Motion.Steady(-rpm), 1000, 5000);
        Assert.True(tracking is { AngleShare: > 0.8 } && Math.Abs(tracking.RpmError) < 20, $"{tracking}");
        Assert.Equal(1, trial.Said("Type 'calibrate'"));
    }

    [Fact]
    public void APoorBuildIsToldWhatIsLeftAndWhatWouldHelp()
    {
        var trial = new Trial(Options(Mountings.Poor, Hand, 10).Typing(600, "calibrate") with { HeapKilobytes = 80 });
        string reply = Assert.Single(trial.Replies());
        Assert.Contains("'calibrate spin' or 'calibrate points' would help", reply);
        Assert.InRange(CalibrationTrial.EstimateIn(reply)!.Value, Hand.PeakError(trial.Between(Calibrated)), 1.5);
        Assert.InRange(Hand.PeakError(trial.Between(Calibrated)), 0, 0.25);
    }

    [Theory]
    [InlineData(SensorPlane.XZ, 0x4A)]
    [InlineData(SensorPlane.YZ, 0x4C)]
    public void Case38ASensorOnEdgeAsksForACalibrationAndThenConvertsItsTwoAxes(SensorPlane plane, int readCommand)
    {
        var shaft = Motion.Steady(30, 10);
        var trial = new Trial(Options(Mountings.OnEdge(plane), shaft, 9).Typing(3000, "calibrate"));
        Assert.Equal(1, trial.Messages.TakeWhile(message => !message.StartsWith("calibrating", StringComparison.Ordinal)).Count(message => message.Contains("Type 'calibrate'")));
        Assert.Contains($"axes {plane}", Assert.Single(trial.Replies()));
        Assert.InRange(shaft.PeakError(trial.Between(6500)), 0, 0.05);
        Assert.Equal(readCommand, trial.Transfers.Last(transfer => transfer.IsSample).Command[0]);
        trial.Flows(from: 6500);
    }

    [Fact]
    public void ARoundFieldThatComesAndGoesAsksForNoCalibration() =>
        Assert.Equal(0, new Trial(Rigs.Default(new Motion(t => 90 * t, t => t % 2 > 1.5 ? 0 : 20), 6)).Said("calibrate"));

    // It runs at the speed throughout, or creeps round once for the calibration and then speeds up.
    [Theory]
    [InlineData(0.1, false)]
    [InlineData(2, false)]
    [InlineData(20, false)]
    [InlineData(20, true)]
    public void Case39AWaterMeterLosesNoTurnEvenAfterAPowerCut(double turnsASecond, bool creepsFirst)
    {
        var meter = new Motion(t => 360 * (creepsFirst ? (t / 5) + (turnsASecond * Math.Pow(Math.Clamp(t - 12, 0, 2), 2) / 4) + (turnsASecond * Math.Max(t - 14, 0)) : turnsASecond * t));
        var first = new Trial(Options(Mountings.WaterMeter, meter, 20).Typing(600, "limits 0.01 0.02 50", "calibrate").Typing(11_500, "save"));
        Assert.Equal(["ok limits", "ok calibrated:", "ok saved"], first.Replies().Select(reply => string.Join(' ', reply.Split(' ')[..2])));
        CountsEveryTurn(first, meter, 12_000);

        var steady = Motion.Steady(60 * turnsASecond);
        CountsEveryTurn(new Trial(Options(Mountings.WaterMeter, steady, 12), bench => first.CopyNvramTo(bench.Chip)), steady, 700);

        static void CountsEveryTurn(Trial trial, Motion shaft, long from)
        {
            // Beside the magnet the field turns against the shaft. The noise is 4° RMS.
            List<Row> rows = trial.Between(from);
            Assert.All(rows, row => Assert.Equal("ok", row.Status));
            double[] offsets = [.. rows.Select(row => row.Position!.Value + shaft.PositionAt(1000 * row.Time))];
            Assert.InRange(offsets.Max() - offsets.Min(), 0, 60);
        }
    }

    [Fact]
    public void Case40AVerySlowTurnWillDo()
    {
        var shaft = Motion.Steady(60 / 400.0);
        var trial = new Trial(Rigs.Default(shaft, 390).Typing(600, "rate 1", "calibrate"), bench => bench.Chip.Spoil());
        Assert.StartsWith("ok calibrated", trial.Replies()[1]);
        Assert.InRange(trial.WorstAngleError(380_000), 0, 0.05);
    }

    [Theory]
    [InlineData(8, 0, 315, 1)]
    [InlineData(8, 0, 340, -1)]
    [InlineData(5, 200, 120, 1)]
    [InlineData(4, -30, 60, -1)]
    public void Case41AJointReadsAsItsKnownPointsEvenAfterAPowerCut(int count, double from, double arc, int sign)
    {
        // Each second it moves on for half of it, and rests. Then it sweeps the arc, there and back.
        double step = arc / (count - 1);
        double Degrees(double t) => from + (t < count + 2
            ? step * Math.Min(Math.Floor(t) - 1 + Math.Min(2 * (t % 1), 1), count - 1)
            : arc * (1 + Math.Cos(t - count - 2)) / 2);
        var shaft = new Motion(t => 50 + (sign * Degrees(Math.Max(t, 0.5))));

        // Each point is typed while the shaft still moves, and `save` straight after `done`.
        SimulationOptions options = Options(Mountings.Poor, shaft, count + 6).Typing(600, "calibrate points");
        options = Enumerable.Range(0, count).Aggregate(options, (script, i) => script.Typing((1000 * i) + (i == 0 ? 600 : 450), $"point {from + (i * step):F3}"));
        var first = new Trial(options.Typing((1000 * count) - 300, "done", "save"));
        Assert.All(first.Replies(), reply => Assert.StartsWith("ok", reply));
        Assert.Equal(count + 3, first.Replies().Count);
        Assert.Contains("worst point 0.00 deg off", first.Replies()[^2]);
        Assert.All(first.Between(1000 * (count + 2)), row => Assert.Equal(Degrees(row.Time / 1000.0), row.Position!.Value, 0.1));
        first.Flows(from: 1000 * (count + 2));
        Assert.InRange(first.LongestGap(600, 1000 * count), 0, 70);

        var second = new Trial(Options(Mountings.Poor, Motion.Steady(0, 50 + (sign * (from + 40))), 1), bench => first.CopyNvramTo(bench.Chip));
        Assert.Equal(from + 40, second.Rows[^1].Angle!.Value, 0.1);
    }

    [Fact]
    public void Case42AStoredPositionCanBeRestored()
    {
        var shaft = new Motion(t => 100 + (360 * Math.Max(t - 1, 0)));
        var trial = new Trial(Rigs.Default(shaft, 3).Typing(700, "position 1234.5"));
        Assert.Equal("ok position 1234.50 deg", Assert.Single(trial.Replies()));
        Assert.Equal((3, 154.5), (trial.Between(800)[0].Turns, Math.Round(trial.Between(800)[0].Angle!.Value, 1)));
        Assert.All(trial.Between(1100), row => Assert.Equal(1134.5 + shaft.PositionAt(1000 * row.Time), row.Position!.Value, 0.2));
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 30, false, 0.03)]
    [InlineData(BoardKind.Esp32, 100, true, 0.03)]
    [InlineData(BoardKind.Esp32, -600, false, 0.05)]
    [InlineData(BoardKind.Stm32, -100, false, 0.03)]
    [InlineData(BoardKind.Stm32, 600, true, 0.05)]
    public void ASpinLeavesAFewHundredthsOfADegree(BoardKind board, double rpm, bool besideRing, double tolerance)
    {
        // It then slows to 20 rpm, where the board's timing adds nothing to the error.
        double spun = Math.Abs(rpm) < 100 ? 19 : 12.6;
        var shaft = new Motion(t => (6 * rpm * t) - ((6 * rpm) - 120) * ((Math.Pow(Math.Clamp(t - spun, 0, 1), 2) / 2) + Math.Max(t - spun - 1, 0)));
        Build build = Build.Random(Tolerance.Loose, (int)Math.Abs(rpm));
        SimulationOptions options = Options(besideRing ? Mountings.BesideRing : build.Mounting, shaft, spun + 4.3) with { Board = board, HeapKilobytes = 80 };
        var trial = new Trial(options.Typing(600, "calibrate spin").Typing(1000 * spun, "stream on"), bench => build.Flaws.ApplyTo(bench.Chip));
        Assert.Matches("^ok calibrated: .*with harmonics", trial.Replies()[0]);
        Assert.InRange(shaft.PeakError(trial.Between((long)(1000 * (spun + 1.2)))), 0, tolerance);
        KeepsItsPace(trial, (long)(1000 * (spun + 1.2)));
    }

    [Theory]
    [InlineData(SensorPlane.XZ, 130)]
    [InlineData(SensorPlane.YZ, -400)]
    public void ASpinNeedsNoEarlierCalibrationEvenOnEdge(SensorPlane plane, double rpm)
    {
        var shaft = Motion.Steady(rpm);
        var trial = new Trial(Options(Mountings.OnEdge(plane), shaft, 13.6).Typing(600, "calibrate spin"));
        Assert.StartsWith("ok calibrated", Assert.Single(trial.Replies()));
        Assert.InRange(shaft.PeakError(trial.Between(12_600)), 0, 0.05);
    }

    [Fact]
    public void AFlywheelThatCoastsWillDoAndAHandWillNot()
    {
        var flywheel = new Motion(t => 2400 * 8 * (1 - Math.Exp(-t / 8)));
        var trial = new Trial(Options(Mountings.Poor, flywheel, 20).Typing(600, "calibrate spin"));
        Assert.StartsWith("ok calibrated", Assert.Single(trial.Replies()));
        Assert.InRange(flywheel.PeakError(trial.Between(15_000)), 0, 0.05);

        trial = new Trial(Options(Mountings.Poor, Hand, 10).Typing(600, "calibrate spin"));
        Assert.StartsWith("error calibrate: the speed was too uneven", Assert.Single(trial.Replies()));
    }

    private static SimulationOptions Options(Mounting mounting, Motion shaft, double seconds) => Rigs.Default(new MountedMagnet(mounting, shaft), seconds);

    /// <summary>No long gap and no doubt about the turns while it calibrates, and the full rate afterwards.</summary>
    private static void KeepsItsPace(Trial trial, long calibrated)
    {
        Assert.InRange(trial.LongestGap(600, calibrated), 0, 150);
        trial.Flows(from: calibrated);
        Assert.Equal(0, trial.Said("missed"));
        Assert.InRange(trial.AnglesASecond(calibrated, calibrated + 3000), 85, 101);
    }
}
