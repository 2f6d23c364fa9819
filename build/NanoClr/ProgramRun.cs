namespace Mlx90393.NanoClr;

/// <summary>The "run" command.</summary>
internal static class ProgramRun
{
    public static async Task RunAsync(Interpreter interpreter, FileInfo program, bool onVirtualBoard, uint? lines, CancellationToken cancellation)
    {
        string image = program.Extension == ".nfproj" ? Checkout.BuildImage(program.FullName) : program.FullName;
        List<PeFile> assemblies = PeFile.Split(File.ReadAllBytes(image));
        long printed = 0;
        if (await interpreter.RunAsync(onVirtualBoard ? VirtualBoard.Under(assemblies) : assemblies, Print, cancellation) == Ending.TimedOut)
        {
            throw new FailureException("The program was still running at the time limit.");
        }

        bool Print(string line)
        {
            Console.WriteLine(line);
            return lines is null || ++printed < lines;
        }
    }
}
