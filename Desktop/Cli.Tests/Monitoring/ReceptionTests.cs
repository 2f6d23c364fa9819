using Mlx90393.Cli.Monitoring;

namespace Mlx90393.Cli.Tests.Monitoring;

public class ReceptionTests
{
    [Theory]
    [InlineData(0, 0, 1, null)]
    [InlineData(0, 0, 4, "No data")]
    [InlineData(10, 600, 1, null)]
    [InlineData(100, 100, 0, "Only garbage")]
    [InlineData(1000, 5000, 4, "Only garbage")]
    [InlineData(10, 5, 4, "Only garbage")]
    [InlineData(0, 600, 4, "Text arrives")]
    [InlineData(0, 5000, 0, "Text arrives")]
    public void NamesWhatIsWrongUntilALineIsUnderstood(int noise, int text, int seconds, string? expected)
    {
        var reception = new Reception(115200, TimeSpan.Zero);
        var now = TimeSpan.FromSeconds(seconds);

        reception.Heard(new string('\u00FF', noise) + new string('a', text));

        Assert.Equal(expected, reception.Problem(now)?[..(expected?.Length ?? 0)]);
        reception.Understood(now);
        Assert.Null(reception.Problem(now));
    }
}
