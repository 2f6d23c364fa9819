using System.ComponentModel;
using System.Diagnostics;

namespace Mlx90393.NanoClr;

internal enum Ending
{
    Exited,
    Stopped,
    TimedOut,
}

/// <summary>Runs assemblies on the nanoclr tool.</summary>
internal sealed class Interpreter(string command, TimeSpan limit, params string[] leadingArguments)
{
    private static readonly TimeSpan ExitTime = TimeSpan.FromSeconds(1);

    /// <summary>The same interpreter, started by another program.</summary>
    public Interpreter Under(string tool, params string[] options) => new(tool, limit, [.. options, command]);

    /// <summary>Passes each line that the program prints to <paramref name="read"/>, which returns false to stop it.</summary>
    public async Task<Ending> RunAsync(IEnumerable<PeFile> assemblies, Func<string, bool> read, CancellationToken cancellation)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nanoclr");
        try
        {
            using Process process = Start(assemblies, folder.FullName);
            Task<string> errors = process.StandardError.ReadToEndAsync(cancellation);
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(limit);
            try
            {
                return await ReadAsync(process, read, deadline.Token);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                return Ending.TimedOut;
            }
            catch (FailureException failure) when (process.WaitForExit(ExitTime))
            {
                throw new FailureException($"{failure.Message.TrimEnd()}\n{await errors.WaitAsync(limit, cancellation)}".TrimEnd());
            }
            finally
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<Ending> ReadAsync(Process process, Func<string, bool> read, CancellationToken deadline)
    {
        // nanoclr exits with 0 even when an assembly does not load. It prints "Ready." only when all have loaded and resolved.
        List<string> startUp = [];
        while (startUp.LastOrDefault() != "Ready.")
        {
            startUp.Add(await NextLineAsync() ?? throw new FailureException($"nanoclr did not load the assemblies:\n{string.Join('\n', startUp)}"));
        }

        while (await NextLineAsync() is { } line)
        {
            if (line is not ("Done." or "Exiting." or "") && !read(line))
            {
                return Ending.Stopped;
            }
        }

        await process.WaitForExitAsync(deadline);
        return process.ExitCode == 0 ? Ending.Exited : throw new FailureException($"nanoclr crashed with exit code {process.ExitCode}.");

        // On Windows a read from a pipe ignores its token.
        Task<string?> NextLineAsync() => process.StandardOutput.ReadLineAsync(deadline).AsTask().WaitAsync(deadline);
    }

    private Process Start(IEnumerable<PeFile> assemblies, string folder)
    {
        var start = new ProcessStartInfo(command, [.. leadingArguments, "run", "--assemblies"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The tool is built for .NET 8, and does not start on a later runtime unless it is told to.
        start.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        foreach (PeFile assembly in assemblies)
        {
            string path = Path.Combine(folder, assembly.Name + ".pe");
            File.WriteAllBytes(path, assembly.Bytes);
            start.ArgumentList.Add(path);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new FailureException(leadingArguments.Length > 0
                ? $"Cannot start '{command}'. Install it with your system's package manager."
                : $"Cannot start '{command}'. Install it with 'dotnet tool install -g nanoclr --allow-roll-forward', or give its path in --nanoclr or NANOCLR.");
        }
    }
}
