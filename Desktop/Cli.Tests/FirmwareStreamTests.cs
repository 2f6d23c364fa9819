using System.Text.RegularExpressions;
using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Monitoring;
using Mlx90393.Cli.Tests.Monitoring;

namespace Mlx90393.Cli.Tests;

/// <summary>That <c>monitor</c> and <c>plot</c> understand what today's firmware sends.</summary>
public sealed class FirmwareStreamTests : ScratchFolder
{
    [Theory]
    [InlineData("--rpm 0 --field-mt 15 --send '700:sense field'", "field", @"X +1499\d\.\d to 1500\d")]
    [InlineData("--slider 20 --points 5 --go 4000:5", "linear", @"position +(4\.9|5\.0)\d+ to")]
    [InlineData("--stick gimbal --points 5 --go 4000:0,0,0.6", "joystick", "presses +1\n")]
    public void PlotsEachUseWithChecksumsAndKnowsItsRowsWithoutTheHeader(string options, string use, string summary)
    {
        string[] lines = Simulate($"--seconds 5 --send '600:checksum on' {options}");

        string output = Outcome.Of("plot", Save(Streams.Text(lines)), "-o", PathOf("plot.png")).Output;
        Assert.Matches(summary, output);
        Assert.EndsWith($"checksums {lines.Count(line => line.Contains('*'))} good, 0 bad\nskipped   0 lines\n", output);

        IEnumerable<string> rows = lines.Reverse().TakeWhile(line => !line.StartsWith("time_ms", StringComparison.Ordinal)).Where(line => line[0] != '#');
        Assert.Equal([use], rows.Select(row => Assert.IsType<StreamLine.Row>(new StreamParser().Parse(row)).Sample.Format.Name).Distinct());
    }

    [Theory]
    [InlineData(0, "regs")]
    [InlineData(1, "info")]
    [InlineData(2, "regs")]
    [InlineData(3, "regs")]
    public void TheMonitorLearnsTheResolutionAndShowsTheRangeThatRegsNames(int resolution, string question)
    {
        string[] lines = Simulate($"--seconds 2 --field-mt 1 --send '600:sense field' --send '700:gain 4' --send '800:resolution {resolution}' --send 900:regs --send 1400:{question}");
        double range = double.Parse(Regex.Match(string.Concat(lines), @"XY: range (\d+)").Groups[1].Value, null);

        var parser = new StreamParser();
        BoardState state = lines.SkipWhile(line => line != "# ok regs").Select(parser.Parse).Aggregate(new BoardState(), (s, line) => line switch
        {
            StreamLine.Row row => s.WithSample(row.Sample),
            StreamLine.Message message => s.WithMessage(message.Text),
            _ => s,
        });

        string screen = string.Concat(Screens.Screen(state, 80, 24));
        Assert.Contains($"at gain 4, RES {resolution}", screen);
        Assert.Equal(range, double.Parse(Regex.Match(screen, @"of ±(\d+)").Groups[1].Value, null), tolerance: 2);
    }

    private static string[] Simulate(string options) => Outcome
        .Of(["simulate", .. Regex.Matches(options, @"'[^']*'|\S+").Select(word => word.Value.Trim('\''))])
        .Output.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
}
