using Mlx90393.Simulation;
using nanoFramework.Hardware.Esp32;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Profiler;

/// <summary>The virtual board's half of the comparison with callgrind.</summary>
internal static class Loops
{
    /// <summary>Runs build/Profile, and prints "instructions,allocations" for each of its loops.</summary>
    public static void Count()
    {
        var workbench = new Workbench(new SimulationOptions { CpuNanoseconds = Processor.Esp32.CpuNanoseconds, HeapKilobytes = 10 * 1024, Seconds = 600 });
        Meter meter = workbench.Board.Meter;
        MethodProfile profile = new();
        long allocations = 0;
        workbench.ConsoleLine += line =>
        {
            switch (line.Split(','))
            {
                case ["profile", "begin", ..]:
                    profile = meter.StartProfile();
                    allocations = meter.Heap.Allocations;
                    break;
                case ["profile", "end"]:
                    // nanoCLR on a PC has no hardware, so callgrind cannot see the native work on it.
                    long instructions = profile.Methods.Where(method => !method.Key.StartsWith("(native", StringComparison.Ordinal)).Sum(method => method.Value.Instructions);
                    Console.WriteLine($"{instructions},{meter.Heap.Allocations - allocations}");
                    break;
                case ["profile", "failed", ..]:
                    throw new InvalidOperationException(line);
            }
        };
        workbench.Run(() =>
        {
            Configuration.SetPinFunction(workbench.Board.Wiring.TxPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(workbench.Board.Wiring.RxPin, DeviceFunction.COM2_RX);
            Profile.Program.Main();
        });
    }
}
