using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Logs;

/// <summary>
/// Users keep their logs, so the files in Fixtures are never edited: a new format gets a new file.
/// The firmware wrote them on the virtual board.
/// </summary>
public sealed class FixtureTests
{
    // A shaft, then the field with checksums: 14.73 mT along X at 40 °C. It clips at gain 7, and the sensor is unplugged. Then a shaft again.
    [Fact]
    public void OpensALogOfTheField()
    {
        LogFile file = Fixture("stream-field.csv");

        Assert.Equal((18, 123), (file.Of<Sample>()!.Count, file.GoodChecksums));
        Assert.Equal("103 ok, 8 range, 5 fault", Statuses(file.Of<FieldSample>()!));
        Assert.Contains(new FieldSample(738, 14729.72f, -2.16f, 3.48f, 40, 5, SampleStatus.Ok), file.Of<FieldSample>()!.Samples);
    }

    [Fact]
    public void OpensALogOfASlider()
    {
        Log<LinearSample> log = Fixture("stream-linear.csv").Of<LinearSample>()!;

        Assert.Equal("57 ok, 31 beyond, 1 range, 3 fault, 62 uncalibrated", Statuses(log));
        Assert.Contains(new LinearSample(4737, 7.544f, 24.84f, 4, SampleStatus.Ok), log.Samples);
        Assert.Equal("calibrated", Assert.Single(log.Adjustments).Name);
    }

    [Fact]
    public void OpensALogOfAStick()
    {
        Log<JoystickSample> log = Fixture("stream-joystick.csv").Of<JoystickSample>()!;

        Assert.Equal("86 ok, 1 range, 3 fault, 61 uncalibrated", Statuses(log));
        Assert.Contains(new JoystickSample(4869, 0.495f, -0.495f, 0, 15.1f, 5, SampleStatus.Ok), log.Samples);
        Assert.Contains(new JoystickSample(5826, 0, 0, 1, 26.24f, 5, SampleStatus.Ok), log.Samples);
    }

    private static string Statuses<T>(Log<T> log)
        where T : struct, ISample => string.Join(", ", log.Samples.CountBy(sample => sample.Status).OrderBy(count => count.Key).Select(count => $"{count.Value} {count.Key.Name()}"));

    private static LogFile Fixture(string name)
    {
        LogFile file = LogReader.ReadAll(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));
        Assert.Equal(0, file.Skipped.Count);
        return file;
    }
}
