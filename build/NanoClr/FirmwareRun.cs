using VirtualBoard.Witness;

namespace Mlx90393.NanoClr;

/// <summary>The "firmware" command: the plain stream, a console session, and then the stream in the state that the session left.</summary>
internal sealed class FirmwareRun
{
    private const string UartPrefix = "uart: ";
    private const string InterruptWitness = "virtual board: interrupts are being handled";

    // The deployment area of the smallest boards that the firmware is meant for.
    private const int LargestImage = 256 * 1024;

    private readonly AngleStream _plain = new(fromPowerOn: true);
    private readonly ConsoleSession _session = new(ConsoleScript.Steps);
    private readonly AngleStream _calibrated = new(fromPowerOn: false);
    private readonly List<string> _output = [];

    public static async Task RunAsync(Interpreter interpreter, CancellationToken cancellation)
    {
        foreach (string board in new[] { "Esp32", "Stm32" })
        {
            byte[] bytes = File.ReadAllBytes(Checkout.BuildImage($"RotaryDemo/{board}/RotaryDemo.{board}.nfproj"));
            if (bytes.Length > LargestImage)
            {
                throw new FailureException($"{board}: the image has {bytes.Length} bytes, and must fit in {LargestImage}.");
            }

            List<PeFile> image = PeFile.Split(bytes);

            // nanoCLR has no hardware, so the first call to it throws. That ends the program, or makes it print.
            await interpreter.RunAsync(image, _ => false, cancellation);
            Console.WriteLine($"{board}: the image's {image.Count} assemblies load and resolve, with the real libraries");
            await new FirmwareRun().OnVirtualBoardAsync(board, interpreter, image, cancellation);
        }
    }

    private async Task OnVirtualBoardAsync(string board, Interpreter interpreter, List<PeFile> image, CancellationToken cancellation)
    {
        List<PeFile> assemblies = VirtualBoard.Under(image, witnessed: true);
        try
        {
            await interpreter.RunAsync(assemblies, Read, cancellation);
            string plain = _plain.Judge();
            Console.WriteLine(_output.Contains(InterruptWitness)
                ? $"{board}: on the virtual board, with interrupts, {plain}"
                : throw new FailureException("No interrupts reached the firmware."));
            Console.WriteLine($"{board}: {_session.Judge()}");
            Console.WriteLine($"{board}: calibrated and after 'mode burst', {_calibrated.Judge()}");
        }
        catch (FailureException failure)
        {
            throw new FailureException($"{string.Join('\n', _output.TakeLast(40))}\n{board}: {failure.Message}");
        }
    }

    private bool Read(string line)
    {
        _output.Add(line);
        if (line.StartsWith(UartPrefix, StringComparison.Ordinal))
        {
            string sent = line[UartPrefix.Length..];
            _session.Read(sent);
            if (!_plain.IsComplete)
            {
                _plain.Read(sent);
            }
            else if (_session.IsComplete)
            {
                _calibrated.Read(sent);
            }
        }

        return !_calibrated.IsComplete;
    }
}
