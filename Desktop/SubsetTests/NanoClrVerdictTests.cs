using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

/// <summary>The commands that run on nanoCLR must be able to fail. These tests need no interpreter.</summary>
public class NanoClrVerdictTests
{
    [Theory]
    [InlineData(true, "2 passed, 0 failed, 0 skipped", "passed,A.Up.0", "passed,A.Row.0", "passed,A.Row.1", "passed,A.Down.0")]
    [InlineData(true, "1 passed, 0 failed, 1 skipped", "passed,A.Up.0", "skipped,A.Row.0", "passed,A.Row.1", "passed,A.Down.0")]
    [InlineData(false, "1 passed, 1 failed, 0 skipped", "passed,A.Up.0", "failed,A.Row.0", "passed,A.Row.1", "passed,A.Down.0")]
    [InlineData(false, "2 passed, 1 failed, 0 skipped", "failed,A.Up.0", "passed,A.Row.0", "passed,A.Row.1", "passed,A.Down.0")]
    [InlineData(false, "1 passed, 0 failed, 0 skipped, 2 not run", "passed,A.Up.0", "passed,A.Row.0")]
    [InlineData(false, "0 passed, 0 failed, 2 skipped", "skipped,A.Up.0")]
    [InlineData(false, "0 passed, 0 failed, 0 skipped, 4 not run")]
    public void TestRunSucceedsOnlyIfAllReportedAndNoneFailed(bool success, string summary, params string[] results)
    {
        var tally = new TestTally([("A.Up", Role.Setup), ("A.Row", Role.Test), ("A.Row", Role.Test), ("A.Down", Role.Cleanup)]);
        tally.Read("A test's own output");
        foreach (string result in results)
        {
            tally.Read($"Test {result},a message, with a comma");
        }

        Assert.Equal((success, summary), (tally.IsSuccess, tally.ToString()));
    }

    [Fact]
    public void RightAnglesAreAccepted() => Assert.StartsWith("300 of 300", Stream(0.36, 3, 20, 300).Judge());

    [Theory]
    [InlineData(0, 0, 20, 300)]
    [InlineData(-0.36, 0, 20, 300)]
    [InlineData(0.365, 0, 20, 300)]
    [InlineData(0.36, 90, 20, 300)]
    [InlineData(0.36, 0, 25, 300)]
    [InlineData(0.36, 0, 20, 299)]
    public void WrongStreamIsRejected(double degreesPerMillisecond, double offset, double field, int samples) =>
        Assert.Throws<FailureException>(Stream(degreesPerMillisecond, offset, field, samples).Judge);

    [Fact]
    public void RightRepliesAreAccepted() => Assert.StartsWith("2 typed", Session("# id: 7", "10,3.60,0,60.0,20.00,2,ok", "# ok info", "# error unknown").Judge());

    [Theory]
    [InlineData("# ok info", "# error unknown")]
    [InlineData("# id: 7", "# error info", "# error unknown")]
    [InlineData("# id: 7", "# ok info")]
    [InlineData("# id: 7", "# ok info", "# error unknown", "# ok again")]
    public void WrongMissingOrExtraReplyIsRejected(params string[] lines) => Assert.Throws<FailureException>(() => Session(lines).Judge());

    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    public void FileThatIsNoImageIsRejected(int length) => Assert.Throws<FailureException>(() => PeFile.Split(new byte[length]));

    private static ConsoleSession Session(params string[] lines)
    {
        var session = new ConsoleSession([["info\n", "# id: 7\n# ok info$"], ["spin\n", "# error unknown"]]);
        Array.ForEach(lines, session.Read);
        return session;
    }

    private static AngleStream Stream(double degreesPerMillisecond, double offset, double field, int samples)
    {
        var stream = new AngleStream(fromPowerOn: true);
        stream.Read("# a message");
        stream.Read("time_ms,angle_deg,turns,rpm,field_mt,gain,status");
        for (int time = 0; time < 10 * samples; time += 10)
        {
            double position = offset + (degreesPerMillisecond * time);
            double turns = Math.Floor(position / 360);
            stream.Read($"{time},{position - (360 * turns):F2},{turns},60.0,{field:F2},2,ok");
        }

        return stream;
    }
}
