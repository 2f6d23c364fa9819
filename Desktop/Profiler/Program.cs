using System.CommandLine;
using Mlx90393.Nano.Simulator;
using Mlx90393.Profiler;
using Mlx90393.Simulation;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;

const int WarmUp = 2;
const int Measured = 10;

var board = new Option<BoardKind>("--board") { DefaultValueFactory = _ => BoardKind.Esp32 };
var bus = new Option<BusKind>("--bus") { DefaultValueFactory = _ => BusKind.I2c };
var pace = new Option<double?>("--cpu-ns") { Description = "Nanoseconds for each instruction. Default: the board's own." };
var heap = new Option<int?>("--heap-kb") { Description = "The managed heap. Default: the board's own." };
var baud = new Option<int>("--baud") { DefaultValueFactory = _ => 115200 };
var rpm = new Option<double>("--rpm") { DefaultValueFactory = _ => 60 };
var noInt = new Option<bool>("--no-int") { Description = "Leave the INT pin unwired." };
var top = new Option<int>("--top") { Description = "How many methods to list.", DefaultValueFactory = _ => 40 };
var loops = new Option<bool>("--loops") { Description = "Count the loops of build/Profile instead. The \"profile\" command of build/NanoClr uses this." };
var commands = new Argument<string[]>("commands") { Description = "Console commands to type first, such as \"rate 200\"." };

var root = new RootCommand("Runs the firmware on the virtual board, and shows where the instructions of a row go.") { board, bus, pace, heap, baud, rpm, noInt, top, loops, commands };
root.SetAction(given =>
{
    if (given.GetValue(loops))
    {
        Loops.Count();
        return;
    }

    var options = new SimulationOptions
    {
        Board = given.GetValue(board),
        Bus = given.GetValue(bus),
        CpuNanoseconds = given.GetValue(pace) ?? Processor.Of(given.GetValue(board)).CpuNanoseconds,
        HeapKilobytes = given.GetValue(heap),
        BaudRate = given.GetValue(baud),
        UseIntPin = !given.GetValue(noInt),
        Field = new Magnet(20, given.GetValue(rpm)),
        Input = [.. (given.GetValue(commands) ?? []).Select(command => new TypedLine(0, command))],
        Seconds = WarmUp + Measured,
    };
    Print(options, given.GetValue(top));
});
return root.Parse(args).Invoke();

static void Print(SimulationOptions options, int top)
{
    var workbench = new Workbench(options);
    SimulatedBoard board = workbench.Board;
    MethodProfile profile = new();
    long rows = 0;
    long idleBefore = 0;
    board.Timeline.At(Microseconds.FromSeconds(WarmUp), () =>
    {
        profile = board.Meter.StartProfile();
        idleBefore = board.Timeline.IdleTime;
        workbench.UartOutput += bytes => rows += bytes.Count(value => value == '\n');
    });
    workbench.RunFirmware();

    double idle = (double)(board.Timeline.IdleTime - idleBefore) / Microseconds.FromSeconds(Measured);
    Heap heap = board.Meter.Heap;
    Console.WriteLine($"{(double)rows / Measured:F1} rows a second at {board.Meter.Nanoseconds} ns, {idle:P0} idle. Collections: {heap.Collections}, the longest {heap.LongestPause / 1000.0:F1} ms.");
    Console.WriteLine(rows > 0 ? "For each row:\n" : "For each second:\n");
    Console.Write(profile.ToTable(rows > 0 ? rows : Measured, top));
}
