using System.Text;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Simulate;

/// <summary>A log of <c>sense field</c> as the file of <c>--field</c>. Each goes from 15 mT along X to 12 mT along -Y, and warms by 10 K.</summary>
public sealed class FieldLogTests : SimulateTest
{
    private const string Header = "time_ms,bx_ut,by_ut,bz_ut,temp_c,gain,status";
    private const string First = "100,15000.0,0.0,500.0,30.0,3,ok";
    private const string Last = "300,0.0,-12000.0,500.0,40.0,3,ok";

    private static readonly string[] Angles = ["time_ms,angle_deg,turns,rpm,field_mt,gain,status", "50,12.34,0,0.0,15.00,3,ok"];

    [Fact]
    public void PlaysLikeATableOfItsFieldRows()
    {
        string[] log = ["# MLX90393 rotary encoder on I2C; type 'help'", .. Angles, "# ok sense field", Header, First, "# ok gain", Header, Last, Angles[0], "350,1.00,0,0.0,12.00,3,ok"];
        Outcome table = PlayTable();

        Assert.Equal(table, Play(log));
        Assert.Equal(table, Play([.. log.Select(WithChecksum)]));
        Assert.Equal(table, Play([.. log.Select(line => "12:00:01.250 -> " + line)]));
        Assert.Equal(table, Play(First, Last));
    }

    [Theory]
    [InlineData("200,,,,35.0,0,range", "1 of 3 rows are clipped or faults, the first at 200 ms")]
    [InlineData("200,,,,,,fault", "1 of 3 rows are clipped or faults")]
    [InlineData("200,9000.0,1.0,2.0,35.0,3,ok*00", "skipped lines: 1. See line 3")]
    [InlineData("200,9000.0,1.", "skipped lines: 1. See line 3")]
    public void ARowWithoutATrueFieldIsLeftOutWithAWarning(string row, string warning)
    {
        Outcome outcome = Play(Header, First, row, Last);

        Assert.Contains(warning, outcome.Error);
        Assert.Equal(PlayTable().Output, outcome.Output);
    }

    [Fact]
    public void WhatFollowsARestartIsPlayedAfterIt()
    {
        Outcome outcome = Play(Header, First, Last, Header, "50,0.0,-12000.0,500.0,40.0,3,ok");

        Assert.Contains("the board restarted at 300 ms", outcome.Error);
        Assert.Equal(PlayTable().Output, outcome.Output);
    }

    [Fact]
    public void TheRunLastsToTheEndOfTheLogAndKeepsItsTimes()
    {
        List<Sample> samples = Samples("--field", Save($"{Header}\n4000,15000.0,0.0,0.0,25.0,3,ok\n5000,15000.0,15000.0,0.0,25.0,3,ok"));

        Assert.InRange(samples[^1].TimeMs, 4950, 5000);
        Assert.All(samples, sample => Assert.Equal(
            0, Math.IEEERemainder(sample.AngleDeg - double.RadiansToDegrees(Math.Atan(Math.Max(0, sample.TimeMs - 4000) / 1000.0)), 360), 0.2));
    }

    // Uncalibrated, this mounting is 3.7 degrees off. At 20 rpm the shaft turns 0.12 degrees a millisecond.
    [Fact]
    public void AMountingThatTheFirmwareRecordedCanBeCalibratedAtTheDesk()
    {
        string log = Simulate("--mounting poor --rpm 20 --seconds 36", "--send", "300:checksum on", "--send", "500:sense field").Output;

        List<Sample> samples = Samples("--field", Save(log), "--send", "1000:calibrate spin");

        double[] errors = [.. samples.Where(sample => sample.TimeMs > 32_000).Select(sample => sample.PositionDeg - (0.12 * sample.TimeMs))];
        Assert.InRange(errors.Max() - errors.Min(), 0, 0.4);
    }

    [Fact]
    public void ALogWithNoFieldIsRefused()
    {
        Run("--field", Save(string.Join('\n', Angles))).AssertRefused("Type 'sense field' while you record");
        Run("--field", Save(Header + "\n200,,,,,,fault")).AssertRefused("every row of it is clipped or a fault");
    }

    private static string WithChecksum(string line) => $"{line}*{Encoding.ASCII.GetBytes(line).Aggregate(0, (sum, value) => sum ^ value):X2}";

    private Outcome PlayTable() => Play("time_ms,bx_ut,by_ut,bz_ut,temp_c", "100,15000,0,500,30", "300,0,-12000,500,40");

    private Outcome Play(params string[] lines) => Simulate("--seconds 0.4 --field", Save(string.Concat(lines.Select(line => line + "\r\n"))));
}
