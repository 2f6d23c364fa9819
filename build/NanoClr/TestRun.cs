namespace Mlx90393.NanoClr;

/// <summary>The "test" command.</summary>
internal static class TestRun
{
    public static async Task RunAsync(Interpreter interpreter, bool onVirtualBoard, CancellationToken cancellation)
    {
        string image = Checkout.BuildImage("Mlx90393.Nano.Tests/Mlx90393.Nano.Tests.nfproj");
        List<PeFile> assemblies = PeFile.Split(File.ReadAllBytes(image));
        var tally = TestTally.For(Path.ChangeExtension(image, ".dll"));

        // Stops at the last result, because a thread that a test left behind would keep nanoCLR running.
        Ending ending = await interpreter.RunAsync(onVirtualBoard ? VirtualBoard.Under(assemblies) : assemblies, Read, cancellation);
        if (!tally.IsComplete)
        {
            string cause = ending == Ending.TimedOut ? "The time limit was reached" : "nanoCLR ended";
            Console.WriteLine($"{cause} with no result for {string.Join(", ", tally.NotRun.Distinct().Take(10))}.");
        }

        Console.WriteLine(tally.IsSuccess ? tally : throw new FailureException(tally.ToString()));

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
