using CsCheck;

namespace Mlx90393.Tests.Driver;

internal static class Seeded
{
    /// <summary>Multiplies the number of cases, for a long run outside CI.</summary>
    private static readonly int Effort = int.Parse(Environment.GetEnvironmentVariable("PROPERTY_EFFORT") ?? "1", null);

    /// <summary>Checks the same cases in every run, and shrinks the first that fails. CsCheck's own seed fixes only its first case.</summary>
    public static void Holds<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        var random = new PCG(1, 90393);
        for (int i = 0; i < cases * Effort; i++)
        {
            string seed = random.ToString();
            T value = generator.Generate(random, null, out _);
            if (Record.Exception(() => property(value)) is { } failure)
            {
                generator.Sample(property, seed: seed, iter: 20_000, threads: 1, print: smallest => $"{smallest}");
                throw new InvalidOperationException($"Case {i} failed only once: {value}", failure);
            }
        }
    }
}
