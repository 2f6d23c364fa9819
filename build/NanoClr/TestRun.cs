namespace Mlx90393.NanoClr;

/// <summary>The "test" command.</summary>
internal static class TestRun
{
    /// <summary>The parts in Mlx90393.Nano.Tests/Parts.targets that need no sensor.</summary>
    public static readonly string[] Parts = ["Driver", "Encoder", "Tracking"];

    public static async Task RunAsync(Interpreter interpreter, string[] parts, bool onVirtualBoard, CancellationToken cancellation)
    {
        List<string> failed = [];
        foreach (string part in parts)
        {
            TestTally tally = await RunPartAsync(interpreter, part, onVirtualBoard, cancellation);
            Console.WriteLine($"{part}: {tally}");
            if (!tally.IsSuccess)
            {
                failed.Add(part);
            }
        }

        if (failed.Count > 0)
        {
            throw new FailureException($"These parts did not pass: {string.Join(", ", failed)}.");
        }
    }

    private static async Task<TestTally> RunPartAsync(Interpreter interpreter, string part, bool onVirtualBoard, CancellationToken cancellation)
    {
        string image = Checkout.BuildImage("Mlx90393.Nano.Tests/Mlx90393.Nano.Tests.nfproj", $"-p:TestPart={part}");
        List<PeFile> assemblies = PeFile.Split(File.ReadAllBytes(image));
        var tally = TestTally.For(Path.ChangeExtension(image, ".dll"));

        // Stops at the last result, because a thread that a test left behind would keep nanoCLR running.
        Ending ending = await interpreter.RunAsync(onVirtualBoard ? VirtualBoard.Under(assemblies) : assemblies, Read, cancellation);
        if (!tally.IsComplete)
        {
            string cause = ending == Ending.TimedOut ? "The time limit was reached" : "nanoCLR ended";
            Console.WriteLine($"{cause} with no result for {string.Join(", ", tally.NotRun.Distinct().Take(10))}.");
        }

        return tally;

        bool Read(string line)
        {
            if (!tally.Read(line))
            {
                Console.WriteLine(line);
            }

            return !tally.IsComplete;
        }
    }
}
