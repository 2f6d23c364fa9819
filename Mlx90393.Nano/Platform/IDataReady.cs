namespace Mlx90393.Nano.Platform
{
    /// <summary>The chip's INT output, which is high while a result waits to be read.</summary>
    public interface IDataReady
    {
        /// <summary>The level now.</summary>
        bool IsHigh { get; }

        /// <summary>
        /// Listens for interrupts, and sleeps until the line rises or the time is up. It returns at once if
        /// the line is high, and may return early, so the caller checks <see cref="IsHigh"/> afterwards.
        /// </summary>
        /// <param name="milliseconds">The longest sleep.</param>
        void Wait(int milliseconds);

        /// <summary>Stops listening until the next <see cref="Wait"/>, because every edge costs time and garbage.</summary>
        void StopListening();
    }
}
