// Goes once no test names this namespace.
namespace Mlx90393.Benchmarks.Trials;

internal static class Moved;
