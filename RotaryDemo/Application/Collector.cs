using System.Threading;

namespace RotaryDemo
{
    /// <summary>
    /// Collects garbage early and between samples. The runtime would wait until the heap is full, and then stop
    /// in the middle of a transfer, for a third of a second if the heap has megabytes.
    /// </summary>
    internal sealed class Collector
    {
        // The buses and the pin's events leave up to this many bytes of garbage each millisecond, at the top rate.
        private const int GarbageRate = 200;

        // So much garbage takes a few milliseconds to collect.
        private const int MostGarbage = 100_000;

        private long _due;

        /// <summary>Collects if it is time to. Call it from the sampling thread: a collection from any other can crash the runtime.</summary>
        /// <param name="time">In milliseconds.</param>
        /// <param name="interval">How long the next call may be in coming.</param>
        internal void Tick(long time, int interval)
        {
            if (time >= _due)
            {
                // The row that has just been handed to the UART's thread goes out first.
                Thread.Sleep(0);
                uint free = nanoFramework.Runtime.Native.GC.Run(false);
                _due = time + ((free < MostGarbage ? free : MostGarbage) / GarbageRate) - interval;
            }
        }
    }
}
