namespace Mlx90393.Tests.Driver;

public class FaultProperties
{
    [Fact]
    public void WithoutAFaultNoCallFails() => Story.Any(0).Holds(500, story => new StoryRun(story).Play());

    [Fact]
    public void AFaultAtAnyTransferNeverHangsAndNeverGivesAWrongValue() => Story.Any(1).Holds(4000, story => new StoryRun(story).Play());

    [Fact]
    public void NorDoFaultsInSeveralCalls() => Story.Any(4).Holds(1000, story => new StoryRun(story).Play());
}
