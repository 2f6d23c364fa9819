using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>
    /// A simulated chip as an interpreter sees it: reading the clock or the pin takes time, and so does the code around a transfer.
    /// Times are in microseconds.
    /// </summary>
    internal sealed class Board : IClock, IBus, IDataReady
    {
        /// <summary>How long an empty call takes: on a desktop-fast board, an STM32, an ESP32, and an ESP32 with PSRAM.</summary>
        internal const int Fast = 4, Stm32 = 20, Esp32 = 32, Slow = 56;

        internal readonly Rig Rig;
        internal readonly Wire Wire;
        internal readonly Mlx90393Sensor Sensor;
        internal readonly Notices Notices = new();
        internal readonly int CallTime;

        /// <summary>The true time. The chip hears of it only when it is used, which makes a poll much quicker on nanoCLR.</summary>
        internal long Time;
        internal int PollTime;
        internal int Yields;
        internal int ClockReadings;

        /// <summary>The runtime stops for this long in the next yield.</summary>
        internal int YieldPause;

        private readonly int _resolution;
        private long _pauseAt = long.MaxValue;
        private int _pause;

        /// <param name="callTime">One of the constants.</param>
        /// <param name="field">The field at the chip.</param>
        /// <param name="isCoarse">Whether the clock steps and ticks by 1 ms. Otherwise it is exact, and ticks by 10 ms.</param>
        /// <param name="hasPin">Whether INT is wired.</param>
        /// <param name="spi">True for SPI, false for I2C.</param>
        internal Board(int callTime, IField field, bool isCoarse = false, bool hasPin = true, bool spi = false)
        {
            Rig = new Rig(field, spi, new SimulatedClock { Resolution = isCoarse ? 1000 : 1, SleepStep = isCoarse ? 1000 : 10_000 });
            Chip.Traits.Noise = false;
            Time = Rig.Clock.Time;
            _resolution = Rig.Clock.Resolution;
            CallTime = callTime;
            PollTime = 5 * callTime / 2;
            Wire = new Wire(this);
            Sensor = new Mlx90393Sensor(Wire, hasPin ? this : null, this);
        }

        public long Now
        {
            get
            {
                ClockReadings++;
                if ((Time += PollTime) >= _pauseAt)
                {
                    _pauseAt = long.MaxValue;
                    Time += _pause;
                }

                return Time - (Time % _resolution);
            }
        }

        public int Resolution => _resolution;

        public int SleepStep => Rig.Clock.SleepStep;

        public bool IsSpi => Rig.Bus.IsSpi;

        public bool IsHigh
        {
            get
            {
                Pass(PollTime);
                return Chip.IsIntHigh;
            }
        }

        internal SimulatedChip Chip => Rig.Chip;

        /// <summary>The pace of a board on which an empty call takes this long.</summary>
        internal static BoardPace PaceOf(int callTime) => new(new FineClock(new ScriptedClock(32 * callTime)));

        public void Sleep(int milliseconds)
        {
            if (milliseconds > 0)
            {
                Pass(0);
                Rig.Clock.Sleep(milliseconds);
                Time = Rig.Clock.Time;
                return;
            }

            Time += PollTime + YieldPause;
            YieldPause = 0;
            Yields++;
        }

        public bool Transfer(byte[] command, byte[] reply)
        {
            // With the reading of the clock that follows, the return takes as long as nine calls.
            Pass(13 * CallTime / 2);
            bool answered = Rig.Bus.Transfer(command, reply);
            Time = Rig.Clock.Time + (13 * CallTime / 2);
            return answered;
        }

        public void Wait(int milliseconds)
        {
            Pass(0);
            Rig.IntPin.Wait(milliseconds);
            Time = Rig.Clock.Time;
        }

        public void StopListening() => Rig.IntPin.StopListening();

        public void Dispose()
        {
        }

        internal void Pass(long microseconds) => Rig.Clock.Advance((Time += microseconds) - Rig.Clock.Time);

        /// <summary>The runtime stops for so long in the first reading of the clock after this time.</summary>
        internal void PauseAt(double time, int microseconds)
        {
            _pauseAt = (long)time;
            _pause = microseconds;
        }

        /// <summary>The runtime stops for so long just before the chip hears the next command with this upper nibble.</summary>
        internal void PauseBefore(int opcode, int microseconds) => Wire.BeforeCommand = command =>
        {
            if ((command[0] & 0xF0) == opcode)
            {
                Wire.BeforeCommand = null;
                Pass(microseconds);
            }

            return Glitch.None;
        };
    }
}
