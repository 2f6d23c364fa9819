using System;
using System.Collections;
using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>Simulated time for one thread. It passes only in polls, sleeps and transfers, so a test is quick and repeatable.</summary>
    public sealed class SimulatedClock : IClock
    {
        internal const int PollTime = 2;

        private readonly ArrayList _chips = new ArrayList();
        private int _resolution = 1;
        private int _sleepStep = 1000;

        /// <summary>The true time in microseconds. Unlike <see cref="Now"/>, it is exact and costs nothing to read.</summary>
        public long Time { get; private set; }

        /// <summary>How much of <see cref="Time"/> was spent asleep.</summary>
        public long TimeAsleep { get; private set; }

        /// <summary>The step of <see cref="Now"/> in microseconds: 1 by default, as on ESP32. STM32 has 1,000.</summary>
        public int Resolution
        {
            get => _resolution;
            set => _resolution = CheckedStep(value);
        }

        /// <summary>The tick on which sleeps end, in microseconds: 1,000 by default, as on STM32. ESP32 has 10,000.</summary>
        public int SleepStep
        {
            get => _sleepStep;
            set => _sleepStep = CheckedStep(value);
        }

        /// <summary>The time as the driver sees it. Each read takes 2 µs.</summary>
        public long Now
        {
            get
            {
                Advance(PollTime);
                return Time - (Time % _resolution);
            }
        }

        /// <summary>Sleeps as the boards do: counting from the last tick, so that it can end up to a tick early.</summary>
        public void Sleep(int milliseconds)
        {
            if (milliseconds > 0)
            {
                SleepUntil(EndOfSleep(milliseconds));
            }
            else
            {
                Advance(1);
            }
        }

        /// <summary>Lets exactly this much time pass.</summary>
        public void Advance(long microseconds)
        {
            if (microseconds < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(microseconds), "Time cannot step back.");
            }

            Time += microseconds;

            // A test can move a magnet at any moment, so no chip may lag behind. Polls skip this for speed.
            for (int i = 0; microseconds > PollTime && i < _chips.Count; i++)
            {
                ((SimulatedChip)_chips[i]).CatchUp();
            }
        }

        internal SimulatedChip AddChip(IField field, int seed)
        {
            var chip = new SimulatedChip(() => Time, field, seed);
            _chips.Add(chip);
            return chip;
        }

        internal long EndOfSleep(int milliseconds) => TickAtOrAfter(Time - (Time % SleepStep) + (1000L * milliseconds));

        internal long TickAtOrAfter(long time) => (time + SleepStep - 1) / SleepStep * SleepStep;

        internal void SleepUntil(long time)
        {
            TimeAsleep += time - Time;
            Advance(time - Time);
        }

        private static int CheckedStep(int value)
        {
            Check.InRange(value, 1, 1_000_000, nameof(value));
            return value;
        }
    }
}
