namespace Mlx90393.NanoClr;

/// <summary>The "firmware" command.</summary>
internal static class FirmwareRun
{
    private const string UartPrefix = "uart: ";
    private const string InterruptWitness = "virtual board: interrupts are being handled";

    public static async Task RunAsync(Interpreter interpreter, CancellationToken cancellation)
    {
        foreach (string board in new[] { "Esp32", "Stm32" })
        {
            List<PeFile> image = PeFile.Split(File.ReadAllBytes(Checkout.BuildImage($"RotaryDemo/{board}/RotaryDemo.{board}.nfproj")));

            // nanoCLR has no hardware, so the first call to it throws. That ends the program, or makes it print.
            await interpreter.RunAsync(image, _ => false, cancellation);
            Console.WriteLine($"{board}: the image's {image.Count} assemblies load and resolve, with the real libraries");
            Console.WriteLine($"{board}: on the virtual board, with interrupts, {await StreamAsync(interpreter, image, cancellation)}");
        }
    }

    private static async Task<string> StreamAsync(Interpreter interpreter, List<PeFile> image, CancellationToken cancellation)
    {
        var stream = new AngleStream();
        List<string> output = [];
        await interpreter.RunAsync(VirtualBoard.Under(image), Read, cancellation);
        try
        {
            string summary = stream.Judge();
            return output.Contains(InterruptWitness) ? summary : throw new FailureException("No interrupts reached the firmware.");
        }
        catch (FailureException failure)
        {
            throw new FailureException($"{string.Join('\n', output.Take(40))}\n{failure.Message}");
        }

        bool Read(string line)
        {
            output.Add(line);
            if (line.StartsWith(UartPrefix, StringComparison.Ordinal))
            {
                stream.Read(line[UartPrefix.Length..]);
            }

            return !stream.IsComplete;
        }
    }
}
