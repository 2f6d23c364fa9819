namespace Mlx90393.Tests.Firmware;

/// <summary>Gathers what is wrong with many cases, so that a failure names them all.</summary>
internal sealed class Findings
{
    private readonly List<string> _wrong = [];

    public void Expect(bool condition, object subject, FormattableString otherwise)
    {
        if (!condition)
        {
            _wrong.Add($"{subject}: {otherwise}");
        }
    }

    public void AssertNone() => Assert.True(_wrong.Count == 0, string.Join(Environment.NewLine, _wrong));
}
