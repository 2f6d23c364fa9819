using System.Globalization;

namespace Mlx90393.Cli.Tests.Simulate;

public sealed class PositionOptionTests : SimulateTest
{
    [Theory]
    [InlineData("--slider 30 --lying --chip-turn 90 --points 9 --go 6500:12.5", 12.5)]
    [InlineData("--stick gimbal --gate square --points 9 --go 6500:1,-1", 1.0, -1.0, 0.0)]
    [InlineData("--stick chip --tilt 15 --gap 5 --points 5 --go 6500:0,0,0.5", 0.0, 0.0, 1.0)]
    public void CalibratesAndGoesWhereItIsTold(string options, params double[] expected)
    {
        string[] lastRow = Simulate(options + " --seconds 7").Output.TrimEnd().Split('\n')[^1].Split(',');

        Assert.All(expected, (value, index) => Assert.Equal(value, double.Parse(lastRow[index + 1], CultureInfo.InvariantCulture), 0.03));
    }

    [Theory]
    [InlineData("--points 5", "--points goes with --slider or --stick")]
    [InlineData("--slider 20 --stick ball", "--stick does not go with --slider")]
    [InlineData("--slider 20 --rpm 5", "--rpm does not go with --slider")]
    [InlineData("--stick ball --lying", "--lying does not go with --stick")]
    [InlineData("--stick ball --pivot 3", "--pivot goes with --stick gimbal")]
    [InlineData("--stick ball --points 7", "5, 9 or 13")]
    [InlineData("--stick ball --gap 0.2", "would touch the chip")]
    [InlineData("--stick ball --go 500:0,0,7", "would touch the chip")]
    [InlineData("--stick ball --go 500:1", "X and Y")]
    [InlineData("--slider 20 --go 500:1,0", "a time and millimetres")]
    [InlineData("--slider 20 --go soon", "a time and millimetres")]
    [InlineData("--slider 20 --points 3 --go 900:1", "busy until")]
    public void RefusesWhatCannotBeMeant(string options, string words) => Run(options).AssertRefused(words);

    [Fact]
    public void WarnsOfAScriptThatOutlastsTheRun() => Assert.Contains("Raise --seconds", Simulate("--slider 20 --points 9 --seconds 0.1").Error);
}
