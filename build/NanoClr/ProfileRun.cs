using System.Globalization;

namespace Mlx90393.NanoClr;

/// <summary>The "profile" command: runs build/Profile under callgrind, and prints what one round of each of its loops costs.</summary>
internal static class ProfileRun
{
    // Every allocation on the managed heap goes through this function of the interpreter.
    private const string Allocator = "CLR_RT_ExecutionEngine::ExtractHeapBlocks(";

    public static async Task RunAsync(Interpreter interpreter, CancellationToken cancellation)
    {
        List<PeFile> image = PeFile.Split(File.ReadAllBytes(Checkout.BuildImage("build/Profile/Profile.nfproj")));
        DirectoryInfo folder = Directory.CreateTempSubdirectory("callgrind");
        try
        {
            string profiles = Path.Combine(folder.FullName, "profile");
            List<string> lines = [];
            await interpreter
                .Under("valgrind", "-q", "--tool=callgrind", "--trace-children=yes", "--dump-before=tanh*", "--compress-strings=no", $"--callgrind-out-file={profiles}")
                .RunAsync(image, line => { lines.Add(line); return true; }, cancellation);
            if (lines is not [.., "end"])
            {
                throw new FailureException($"The profile did not run to its end:\n{string.Join('\n', lines)}");
            }

            Print(lines[..^1], profiles);
            Console.WriteLine($"\nThe driver's .pe has {image.Single(assembly => assembly.Name == "Mlx90393.Nano").Bytes.Length:N0} bytes.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Print(List<string> subjects, string profiles)
    {
        // Callgrind numbers its profiles from 1, and the odd ones lie between the loops.
        var costs = subjects.Select(subject => subject.Split(',', 3))
            .Select((cells, index) => (Waits: Number(cells[1]), Name: cells[2], Cost: Read($"{profiles}.{(2 * index) + 2}", Number(cells[0]))))
            .ToList();
        if (costs.TrueForAll(subject => subject.Cost.Allocations == 0))
        {
            throw new FailureException("Callgrind saw no allocation. It needs a nanoclr with its symbols.");
        }

        Cost wait = costs[0].Cost;
        Console.WriteLine("| What | Instructions | Allocations |\n|---|---:|---:|");
        foreach ((double waits, string name, Cost cost) in costs)
        {
            Console.WriteLine($"| {name} | {cost.Instructions - (waits * wait.Instructions):N0} | {cost.Allocations - (waits * wait.Allocations):F1} |");
        }
    }

    private static Cost Read(string profile, double rounds)
    {
        string[] lines = File.Exists(profile) ? File.ReadAllLines(profile) : throw new FailureException("Callgrind did not see the calls of tanh that mark the loops.");
        double instructions = Number(lines.First(line => line.StartsWith("summary: ", StringComparison.Ordinal))["summary: ".Length..]);
        double allocations = lines.Zip(lines.Skip(1))
            .Where(pair => pair.First.StartsWith("cfn=" + Allocator, StringComparison.Ordinal))
            .Sum(pair => Number(pair.Second["calls=".Length..].Split(' ')[0]));
        return new Cost(instructions / rounds, allocations / rounds);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private sealed record Cost(double Instructions, double Allocations);
}
