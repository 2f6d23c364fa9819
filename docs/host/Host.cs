using System.Diagnostics;
using System.IO.Ports;

if (args is not [string portName, string file])
{
    Console.Error.WriteLine("Give the serial port, and a file in which to keep the position.");
    return 1;
}

using var port = new SerialPort(portName, 115200) { NewLine = "\r\n", ReadTimeout = 1000 };
double? stored;
try
{
    port.Open();
    stored = File.Exists(file) ? double.Parse(File.ReadAllText(file)) : null;
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or FormatException)
{
    Console.Error.WriteLine($"Cannot open {(port.IsOpen ? file : portName)}: {error.Message}");
    return 1;
}

while (true)
{
    Thread.Sleep(100);
    List<string> lines = Ask("read");

    // A restart turns the checksums off, and forgets the turns.
    if (lines is [.., "# ok read"])
    {
        SetUp();
        continue;
    }

    string? row = lines.Select(Verified).LastOrDefault(line => line is [not '#', ..]);
    if (row?.Split(',') is not [_, string angle, string turns, _, _, _, "ok" or "weak" or "strong"])
    {
        Console.Error.WriteLine($"No position: {row ?? "no good row came"}");
        continue;
    }

    double position = (360.0 * int.Parse(turns)) + double.Parse(angle);
    Store(position);
    Console.WriteLine($"{position:0.00}");
}

// The checksums come last, so that a set-up that fails is tried again.
void SetUp()
{
    if (Succeeds("stream off") && (stored is null || Succeeds($"near {stored:0}")))
    {
        Ask("checksum on");
    }
}

// "near" needs only the right turn, so small moves are not worth a write. A rename leaves no half-written file.
void Store(double position)
{
    if (stored is null || Math.Abs(position - stored.Value) > 10)
    {
        File.WriteAllText(file + ".new", $"{position:0}");
        File.Move(file + ".new", file, overwrite: true);
        stored = position;
    }
}

bool Succeeds(string command)
{
    string reply = Ask(command).LastOrDefault("no reply");
    Console.Error.WriteLine($"{command}: {reply}");
    return reply.StartsWith("# ok " + command.Split(' ')[0]);
}

// The lines that arrive, up to the closing reply or for about a second.
List<string> Ask(string command)
{
    port.DiscardInBuffer();
    port.WriteLine(WithChecksum(command));
    var lines = new List<string>();
    var clock = Stopwatch.StartNew();
    try
    {
        do
        {
            lines.Add(port.ReadLine());
        }
        while (!lines[^1].StartsWith("# ok") && !lines[^1].StartsWith("# error") && clock.ElapsedMilliseconds < 1000);
    }
    catch (TimeoutException)
    {
        // The board is off, or noise has hit the reply.
    }

    return lines;
}

static string WithChecksum(string text) => $"{text}*{text.Aggregate(0, (sum, c) => sum ^ c):X2}";

// The line without its checksum, or null if that is wrong or missing.
static string? Verified(string line) => line.Length > 3 && line == WithChecksum(line[..^3]) ? line[..^3] : null;
