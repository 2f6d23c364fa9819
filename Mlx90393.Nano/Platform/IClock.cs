namespace Mlx90393.Nano.Platform
{
    /// <summary>The board's time.</summary>
    public interface IClock
    {
        /// <summary>Microseconds since any fixed instant. It never steps back, and it advances while it is polled.</summary>
        long Now { get; }

        /// <summary>The step of <see cref="Now"/>, in microseconds.</summary>
        int Resolution { get; }

        /// <summary>How early or late a sleep can end, in microseconds: 10,000 on ESP32 and 1,000 on STM32.</summary>
        int SleepStep { get; }

        /// <summary>Lets other threads run.</summary>
        /// <param name="milliseconds">For about how long; 0 only yields.</param>
        void Sleep(int milliseconds);
    }
}
