namespace Mlx90393.Nano
{
    /// <summary>How the driver waits for a result.</summary>
    public enum WaitMode
    {
        /// <summary>Sleeps if the wait lasts at least 5 ms (20 without INT) and two of the board's sleep steps, and watches otherwise.</summary>
        Automatic,

        /// <summary>Sleeps on the interrupt. The CPU is idle, but the result is noticed late: by up to 10 ms on ESP32, and 1 ms on STM32.</summary>
        Sleep,

        /// <summary>Polls the pin and yields in between. The result is noticed at once, but the CPU never idles.</summary>
        Watch,

        /// <summary>
        /// Waits for the interrupt, and notices it at once. An STM32 sleeps meanwhile, but an ESP32 does so only if the wait lasts 20 ms.
        /// The events of each result cost an ESP32 about 3 ms.
        /// </summary>
        Interrupt,

        /// <summary>Leaves INT alone, and waits for as long as the slowest chip needs. It costs a slow board the least.</summary>
        Timing,
    }
}
