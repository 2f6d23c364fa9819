using System.Diagnostics;
using System.Globalization;

namespace Mlx90393.NanoClr;

/// <summary>The "profile" command: runs build/Profile under callgrind and on the virtual board, and prints what one round of each loop costs on both.</summary>
internal static class ProfileRun
{
    // Every allocation on the managed heap goes through this function of the interpreter.
    private const string Allocator = "CLR_RT_ExecutionEngine::ExtractHeapBlocks(";

    private const double Tolerance = 0.2;

    public static async Task RunAsync(Interpreter interpreter, CancellationToken cancellation)
    {
        List<PeFile> image = HollowLibraries.Into(Checkout.BuildImage("build/Profile/Profile.nfproj"));
        List<Cost> modelled = await CountOnVirtualBoardAsync(cancellation);
        DirectoryInfo folder = Directory.CreateTempSubdirectory("callgrind");
        try
        {
            string profiles = Path.Combine(folder.FullName, "profile");
            List<string> lines = [];
            await interpreter
                .Under("valgrind", "-q", "--tool=callgrind", "--trace-children=yes", "--dump-before=tanh*", "--compress-strings=no", $"--callgrind-out-file={profiles}")
                .RunAsync(image, line => { lines.Add(line); return line.Split(',') is not ["profile", "finished" or "failed", ..]; }, cancellation);
            if (lines is not [.., "profile,finished"])
            {
                throw new FailureException($"The profile did not run to its end:\n{string.Join('\n', lines.TakeLast(10))}");
            }

            // Callgrind numbers its profiles from 1, and the odd ones lie between the loops.
            List<Cost> counted = [.. modelled.Select((_, index) => Read($"{profiles}.{(2 * index) + 2}"))];
            if (counted.TrueForAll(cost => cost.Allocations == 0))
            {
                throw new FailureException("Callgrind saw no allocation. It needs a nanoclr with its symbols.");
            }

            int misses = Print(lines, new Queue<(Cost, Cost)>(counted.Zip(modelled)));
            Console.WriteLine($"\nThe driver's .pe has {image.Single(assembly => assembly.Name == "Mlx90393.Nano").Bytes.Length:N0} bytes.");
            if (misses > 0)
            {
                throw new FailureException($"In {misses} rows the virtual board is more than {Tolerance:P0} off. Its costs are in Desktop/Weaver.");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<List<Cost>> CountOnVirtualBoardAsync(CancellationToken cancellation)
    {
        string profiler = Checkout.Build("Desktop/Profiler/Profiler.csproj", "-p:RunAnalyzers=false", "-t:Build", "-getProperty:TargetPath").Trim();
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [profiler, "--loops"]) { RedirectStandardOutput = true })!;
        string output = await process.StandardOutput.ReadToEndAsync(cancellation);
        await process.WaitForExitAsync(cancellation);
        return process.ExitCode == 0
            ? [.. output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')).Select(cells => new Cost(Number(cells[0]), Number(cells[1])))]
            : throw new FailureException("The profile did not run on the virtual board.");
    }

    private static int Print(List<string> lines, Queue<(Cost Counted, Cost Modelled)> costs)
    {
        int misses = 0;
        foreach (string[] cells in lines.Select(line => line.Split(',', 4)))
        {
            if (cells is ["profile", "heading", string heading])
            {
                Console.WriteLine($"\n| {heading} | nanoCLR | Virtual board | Difference | Allocations: nanoCLR | Virtual board |\n|---|---:|---:|---:|---:|---:|");
            }
            else if (cells is ["profile", "begin", string count, string name])
            {
                (Cost counted, Cost modelled) = costs.Dequeue();
                double rounds = Number(count);
                double difference = (modelled.Instructions / counted.Instructions) - 1;
                misses += Math.Abs(difference) > Tolerance ? 1 : 0;
                Console.WriteLine($"| {name} | {counted.Instructions / rounds:N0} | {modelled.Instructions / rounds:N0} | {100 * difference:+0;-0;0} % "
                    + $"| {counted.Allocations / rounds:N1} | {modelled.Allocations / rounds:N1} |");
            }
        }

        return misses;
    }

    private static Cost Read(string profile)
    {
        string[] lines = File.Exists(profile) ? File.ReadAllLines(profile) : throw new FailureException("Callgrind did not see the calls of tanh that mark the loops.");
        double instructions = Number(lines.First(line => line.StartsWith("summary: ", StringComparison.Ordinal))["summary: ".Length..]);
        double allocations = lines.Zip(lines.Skip(1))
            .Where(pair => pair.First.StartsWith("cfn=" + Allocator, StringComparison.Ordinal))
            .Sum(pair => Number(pair.Second["calls=".Length..].Split(' ')[0]));
        return new Cost(instructions, allocations);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private sealed record Cost(double Instructions, double Allocations);
}
