using Mlx90393.Cli.Monitoring;

namespace Mlx90393.Cli.Tests.Monitoring;

public class BaudSearchTests
{
    private static readonly string Garbage = new('\u00FF', 100);

    [Fact]
    public void TriesEachUsualRateOnceAndThenWaitsForMoreGarbage()
    {
        var search = new BaudSearch(null);
        var tried = new List<int>();

        for (string heard = Garbage; search.MoveOn(Heard(heard), TimeSpan.FromSeconds(2)); heard = "")
        {
            tried.Add(search.Baud);
        }

        Assert.Distinct(tried);
        Assert.Superset(new HashSet<int> { 9600, 57600, 230400, 460800, 921600 }, tried.ToHashSet());
        Assert.Equal((115200, true), (search.Baud, search.HasTriedAll));
    }

    [Fact]
    public void NeverLeavesARateThatTheUserGave() => Assert.False(new BaudSearch(9600).MoveOn(Heard(Garbage), TimeSpan.FromSeconds(10)));

    [Fact]
    public void LeavesARateThatHasWorkedOnlyIfTheGarbageLasts()
    {
        var search = new BaudSearch(null);
        Reception reception = Heard("");
        reception.Understood(TimeSpan.FromSeconds(10));
        reception.Heard(Garbage);

        Assert.False(search.MoveOn(reception, TimeSpan.FromSeconds(12)));
        Assert.True(search.MoveOn(reception, TimeSpan.FromSeconds(14)));
    }

    private static Reception Heard(string text)
    {
        var reception = new Reception(115200, TimeSpan.Zero);
        reception.Heard(text);
        return reception;
    }
}
