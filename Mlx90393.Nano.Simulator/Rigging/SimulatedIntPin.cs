using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>The INT pin of a simulated chip. As on an idle board, a rise ends a wait only at the next tick.</summary>
    public sealed class SimulatedIntPin : IDataReady
    {
        private readonly SimulatedClock _clock;
        private readonly SimulatedChip _chip;

        internal SimulatedIntPin(SimulatedClock clock, SimulatedChip chip)
        {
            _clock = clock;
            _chip = chip;
        }

        /// <summary>Whether <see cref="Wait"/> was called since the last <see cref="StopListening"/>.</summary>
        public bool IsListening { get; private set; }

        /// <summary>The level now. Each read takes 2 µs.</summary>
        public bool IsHigh
        {
            get
            {
                _clock.Advance(SimulatedClock.PollTime);
                return _chip.IsIntHigh;
            }
        }

        /// <inheritdoc/>
        public void Wait(int milliseconds)
        {
            IsListening = true;
            long end = _clock.EndOfSleep(milliseconds);
            while (!IsHigh && _clock.Time < end)
            {
                long next = _chip.NextEvent;
                _clock.SleepUntil(next < end ? _clock.TickAtOrAfter(next) : end);
            }
        }

        /// <inheritdoc/>
        public void StopListening() => IsListening = false;
    }
}
