using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>
    /// Tells an MLX90393 from whatever else is at an I2C address. The chip has no who-am-I register, and most other chips
    /// would take its two-byte register read for a write. So that read comes last, after two commands of one byte.
    /// </summary>
    internal sealed class ChipProbe
    {
        private const int ModesAndError = StatusBits.Modes | StatusBits.Error;

        // Microseconds. A NACK is immediate, but ESP32 takes a second to give up on a line that is held low.
        private const int StuckTransfer = 500_000;

        private const int RetryMilliseconds = 10;

        private readonly IBus _bus;
        private readonly IClock _clock;
        private readonly byte[] _status = new byte[1];
        private readonly byte[] _word = new byte[3];

        internal ChipProbe(IBus bus, IClock clock)
        {
            _bus = bus;
            _clock = clock;
        }

        internal ProbeResult Run()
        {
            long start = _clock.Now;
            if (!SendExit())
            {
                return _clock.Now - start > StuckTransfer ? ProbeResult.BusStuck : ProbeResult.Nothing;
            }

            return BecomesIdle(start + Timing.LongestExit) && RejectsRead() && HasTemperatureReference() ? ProbeResult.Mlx90393 : ProbeResult.OtherChip;
        }

        private bool SendExit() => _bus.Transfer(new byte[] { Opcode.Exit }, _status);

        private bool BecomesIdle(long deadline)
        {
            while ((Mode)(_status[0] & StatusBits.Modes) is Mode.Burst or Mode.WakeOnChange or Mode.Single)
            {
                bool lastChance = _clock.Now > deadline;
                _clock.Sleep(RetryMilliseconds);
                if (!SendExit() || lastChance)
                {
                    break;
                }
            }

            return (_status[0] & ModesAndError) == 0;
        }

        // After EX there is no result, so RM must set ERROR. An unused register of another chip reads 0x00 or 0xFF.
        // The first such RM after a reset may lack ERROR, so it gets a second try.
        private bool RejectsRead() => IsReadRejected() || IsReadRejected();

        private bool IsReadRejected() =>
            _bus.Transfer(new byte[] { Opcode.ReadMeasurement | (int)Channels.Temperature }, _word) && (_word[0] & ModesAndError) == StatusBits.Error;

        private bool HasTemperatureReference() =>
            _bus.Transfer(new byte[] { Opcode.ReadRegister, TemperatureWord.ReferenceAddress << 2 }, _word)
            && (_word[0] & ModesAndError) == 0 && TemperatureWord.IsPlausible(_word);
    }
}
