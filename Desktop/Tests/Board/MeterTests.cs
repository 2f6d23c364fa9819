using System.Device.Gpio;
using Mlx90393.Nano.Platform;
using Mlx90393.Simulation;
using RotaryDemo;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;
using NanoGC = nanoFramework.Runtime.Native.GC;

namespace Mlx90393.Tests.Board;

/// <summary>Code and garbage take time. This assembly is not woven, so the work is done by the firmware's own classes.</summary>
public class MeterTests
{
    private const int Quantum = 20_000;

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(42)]
    [InlineData(1000)]
    public void CodeTakesItsInstructionsTimesThePace(double nanoseconds)
    {
        Workbench bench = Bench(nanoseconds);
        bench.Run(() =>
        {
            new PaceLoop().Run(500);
            bench.Board.Spend(0);
        });

        // The loop's size was counted on nanoCLR. A long run also pays for the ends of its time slices.
        Assert.InRange(bench.Board.Meter.Instructions / 500.0 / PaceLoop.InstructionsPerRound, 0.9, 1.3);
        Assert.Equal((long)(bench.Board.Meter.Instructions * nanoseconds / 1000), bench.Board.Now);
    }

    [Fact]
    public void AThreadThatNeverYieldsIsPreEmptedAfterItsQuantum()
    {
        Workbench bench = Bench();
        long otherRan = 0;
        bench.Run(() =>
        {
            new SimulatedThread(() => otherRan = bench.Board.Now).Start();
            new PaceLoop().Run(1000);
        });
        Assert.InRange(otherRan, Quantum, Quantum + 400);
    }

    [Fact]
    public void ALoopThatNeverCallsTheBoardEndsWithTheRun()
    {
        Workbench bench = Bench();
        Assert.Throws<TimeoutException>(() => bench.Run(() => new PaceLoop().Run(int.MaxValue)));
        Assert.InRange(bench.Board.Now, 5_000_000, 5_000_200);
    }

    [Fact]
    public void AThreadWaitsForALockWhoseHolderWasPreEmpted()
    {
        Workbench bench = Bench();
        object gate = new();
        List<string> order = [];
        bench.Run(() =>
        {
            var other = new SimulatedThread(() => Locked("other", 1));
            other.Start();
            Locked("main", 500);
            other.Join(1000);
        });
        Assert.Equal(["main asks", "other asks", "main leaves", "other leaves"], order);

        // What the weaver makes of a lock statement.
        void Locked(string name, int rounds)
        {
            bool taken = false;
            order.Add(name + " asks");
            Hooks.EnterLock(gate, ref taken);
            new PaceLoop().Run(rounds);
            order.Add(name + " leaves");
            Hooks.ExitLock(gate);
        }
    }

    [Fact]
    public void TheWorldOutsideTheBoardRunsFree()
    {
        Workbench bench = Bench();
        bench.Board.Timeline.At(10, () => new PaceLoop().Run(100));
        bench.ConsoleLine += _ => new PaceLoop().Run(100);
        bench.Run(() =>
        {
            bench.Board.Spend(100);
            SimulatedConsole.WriteLine("to the observer");
        });
        Assert.Equal(0, bench.Board.Meter.Instructions);
    }

    [Fact]
    public void APinIsReadBeforeMostOfTheCallsTime()
    {
        // The button goes down 200 µs into a call that takes over 400.
        Workbench bench = Bench();
        bench.Board.Timeline.At(1200, () => bench.Board.Pins.SetButton(true));
        bench.Run(() =>
        {
            var pin = new InterruptPin(new GpioController().OpenPin(bench.Board.Wiring.ButtonPin, PinMode.InputPullUp));
            bench.Board.Spend(0);
            bench.Board.Spend((int)(1000 - bench.Board.Now));
            Assert.True(pin.IsHigh);
            Assert.InRange(bench.Board.Now, 1400, 1600);
            Assert.False(pin.IsHigh);
        });
    }

    [Fact]
    public void EachEdgeTakesTheTimeOfAnEvent()
    {
        Workbench bench = Bench();
        bench.Run(() =>
        {
            new GpioController().OpenPin(bench.Board.Wiring.ButtonPin, PinMode.InputPullUp).ValueChanged += (_, _) => { };
            bench.Board.Pins.SetButton(true);
            bench.Board.Pins.SetButton(false);
            SimulatedThread.Sleep(0);
        });

        // Two events of 33,000 instructions, and a yield of 5,000.
        Assert.InRange(bench.Board.Now, 2850, 3100);
    }

    [Fact]
    public void AFullHeapIsCollected()
    {
        Workbench small = MakeGarbage(heapKilobytes: 64);
        Workbench large = MakeGarbage(heapKilobytes: 640);
        Heap heap = small.Board.Meter.Heap;
        Assert.Equal(large.Board.Meter.Heap.AllocatedBytes, heap.AllocatedBytes);
        Assert.InRange(heap.Collections - (heap.AllocatedBytes / ((64 * 1024) - Heap.RuntimeBytes)), 0, 2);

        // A large heap fills less often, and then has more to sweep.
        Assert.InRange(large.Board.Meter.Heap.Collections, 1, heap.Collections / 10);
        Assert.True(large.Board.Meter.Heap.LongestPause > 5 * heap.LongestPause);

        static Workbench MakeGarbage(int heapKilobytes)
        {
            Workbench bench = Bench(1, heapKilobytes);
            bench.Run(() =>
            {
                for (int i = 0; i < 20_000; i++)
                {
                    _ = new PaceLoop();
                }
            });
            return bench;
        }
    }

    [Fact]
    public void TheFreeHeapIsWhatTheLiveObjectsLeave()
    {
        Workbench bench = Bench();
        bench.Run(() =>
        {
            Assert.Equal((110 * 1024) - Heap.RuntimeBytes, (int)NanoGC.Run(false));
            Hooks.Created(new byte[6000], "garbage");
            Assert.Equal((110 * 1024) - Heap.RuntimeBytes - 6024, bench.Board.Meter.Heap.FreeBytes);

            // The loop's constructor makes an array of five bytes: 12 bytes for the object and each of its 3 fields, and 36 for the array.
            Hooks.Created(new PaceLoop(), "kept");
            long before = bench.Board.Now;
            Assert.Equal((110 * 1024) - Heap.RuntimeBytes - 48 - 36, (int)NanoGC.Run(false));
            Assert.InRange(bench.Board.Now - before, 500, 700);
        });
    }

    [Fact]
    public void AProgramThatDoesNotFitEndsTheRunAndSaysWhy()
    {
        var options = new SimulationOptions { HeapKilobytes = (Heap.RuntimeBytes / 1024) + 2 };
        Assert.EndsWith("of the heap's 26624 are free.", Assert.Throws<InsufficientMemoryException>(() => Recording.Of(options)).Message);
    }

    [Theory]
    [InlineData(-1, 110)]
    [InlineData(double.NaN, 110)]
    [InlineData(double.PositiveInfinity, 110)]
    [InlineData(42, 10)]
    public void AnImpossibleProcessorIsRefused(double nanoseconds, int heapKilobytes) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Bench(nanoseconds, heapKilobytes));

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void ARunIsTheSameEachTimeAndWhileItIsProfiled(BoardKind board)
    {
        var options = new SimulationOptions { Board = board, Input = [new TypedLine(800, "info")] };
        MethodProfile profile = new();
        var plain = Recording.Of(options);
        var profiled = Recording.Of(options, bench => profile = bench.Board.Meter.StartProfile());
        Assert.Equal(plain.Lines, profiled.Lines);
        Assert.Equal(plain.Workbench.Board.Meter.Instructions, profile.Methods.Values.Sum(method => method.Instructions));
        Assert.Equal(plain.Workbench.Board.Meter.Heap.AllocatedBytes, profile.Methods.Values.Sum(method => method.Bytes));
        Assert.InRange(profile.Methods["I2cDevice.WriteRead"].Calls - plain.Transfers.Count, 0, 1);
        Assert.Contains("| I2cDevice.WriteRead |", profile.ToTable());
    }

    private static Workbench Bench(double nanoseconds = 42, int heapKilobytes = 110) =>
        new(new SimulationOptions { CpuNanoseconds = nanoseconds, HeapKilobytes = heapKilobytes, Seconds = 5 });
}
