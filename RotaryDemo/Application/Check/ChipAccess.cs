using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>
    /// The chip as the check reaches it. Settings go through the driver. Whatever is timed goes straight to the bus,
    /// because the driver's waits and retries would hide it.
    /// </summary>
    internal sealed class ChipAccess
    {
        internal const int StartBurst = 0x1F;
        internal const int StartSingle = 0x3F;
        internal const int Exit = 0x80;
        internal const int Recall = 0xD0;

        // What a floating data line reads. It cannot be a status, and it has the ERROR bit.
        private const int NoAnswer = 0xFF;

        private const int ErrorBit = (int)ChipStatus.Error;
        private const int ModeBits = (int)(ChipStatus.Burst | ChipStatus.WakeOnChange | ChipStatus.SingleMeasurement);

        // Microseconds after INT in which the chip takes no command but RM: 132, and more with a slow clock.
        private const int QuietTime = 200;

        // The longest interval and the longest conversion, with a slow clock.
        private const int LongestExit = 1_700_000;

        private readonly IBus _bus;
        private readonly byte[] _command = new byte[1];
        private readonly byte[] _status = new byte[1];
        private readonly byte[] _readResult = { 0x4F };
        private readonly byte[] _result = new byte[9];
        private readonly byte[] _readWord = { 0x50, 0 };
        private readonly byte[] _word = new byte[3];

        internal ChipAccess(Mlx90393Sensor sensor, IBus bus, IClock clock)
        {
            Sensor = sensor;
            Clock = clock;
            _bus = bus;
        }

        internal Mlx90393Sensor Sensor { get; }

        internal IClock Clock { get; }

        /// <summary>The word for X in the last reply to RM.</summary>
        internal int RawX => (_result[3] << 8) | _result[4];

        /// <summary>When the result of the last <see cref="Poll"/> came: the middle of a span of <see cref="ResultSpan"/> microseconds.</summary>
        internal long ResultTime { get; private set; }

        /// <summary>Two transfers, or more if another thread or a collection came between.</summary>
        internal long ResultSpan { get; private set; }

        internal static bool IsAccepted(int status) => (status & ErrorBit) == 0;

        /// <summary>Sets everything that a step depends on, and returns the typical time for all four channels in microseconds.</summary>
        internal int Configure(Gain gain, Oversampling oversampling, DigitalFilter filter, int intervalMilliseconds = 0, Resolution resolution = Resolution.Res2)
        {
            Mlx90393Settings settings = Sensor.GetSettings();
            settings.HallConfiguration = HallConfiguration.FourPhase;
            settings.TemperatureCompensation = false;
            settings.TemperatureOversampling = Oversampling.Osr0;
            settings.SelfTestCoil = false;
            settings.SetResolution(resolution);
            settings.Gain = gain;
            settings.Oversampling = oversampling;
            settings.Filter = filter;
            settings.BurstIntervalMilliseconds = intervalMilliseconds;
            Sensor.Configure(settings);
            return settings.GetConversionMicroseconds(Channels.All);
        }

        /// <summary>The highest gain that holds the field with room to spare.</summary>
        internal Gain FindBestGain()
        {
            Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter2);
            new AutoGain(Sensor).Read(Channels.XYZ, new Measurement());
            return Sensor.GetSettings().Gain;
        }

        /// <summary>A conversion of 200 ms, beside which the board's own delays are small.</summary>
        internal int ConfigureSlowest(int intervalMilliseconds = 0) =>
            Configure(Gain.Level0, Oversampling.Osr3, DigitalFilter.Filter7, intervalMilliseconds);

        /// <summary>Sends a command that the chip must accept, and returns the time after it.</summary>
        internal long Send(int command)
        {
            int status = TrySend(command);
            long now = Clock.Now;
            return IsAccepted(status) ? now : throw Failure(command, status);
        }

        /// <summary>RM, returning its status.</summary>
        internal int TryReadResult()
        {
            int status = Transfer(_readResult, _result);
            return status != NoAnswer && (status != 0 || !_bus.IsSpi) ? status : throw Failure(_readResult[0], NoAnswer);
        }

        /// <summary>RM in a burst, returning whether there was a result. A chip that has reset must not pass for one that behaves differently.</summary>
        internal bool TryReadBurst()
        {
            int status = TryReadResult();
            return (status & (int)ChipStatus.Burst) != 0 ? IsAccepted(status) : throw new CheckException("the chip left its burst. Check the supply.");
        }

        /// <summary>Asks for a result over and over. False if none came in so many microseconds.</summary>
        internal bool Poll(bool isBurst, int timeout)
        {
            long start = Clock.Now;
            long asked = start;

            // A result that is there at once may have waited for any time.
            long refused = start - timeout;
            while (!(isBurst ? TryReadBurst() : IsAccepted(TryReadResult())))
            {
                refused = asked;
                asked = Clock.Now;
                if (refused - start > timeout)
                {
                    return false;
                }
            }

            ResultSpan = Clock.Now - refused;
            ResultTime = refused + (ResultSpan / 2);
            return true;
        }

        /// <summary>RR, returning -1 if the chip does not answer or rejects it.</summary>
        internal int TryReadWord(int address)
        {
            _readWord[1] = (byte)(address << 2);
            return IsAccepted(Transfer(_readWord, _word)) ? (_word[1] << 8) | _word[2] : -1;
        }

        /// <summary>Repeats EX until the chip is idle, and returns how many microseconds that took.</summary>
        internal long ExitToIdle()
        {
            long start = Clock.Now;
            int status;
            while (((status = TrySend(Exit)) & (ModeBits | ErrorBit)) != 0)
            {
                if (Clock.Now - start > LongestExit)
                {
                    throw Failure(Exit, status);
                }

                Clock.Sleep(1);
            }

            long duration = Clock.Now - start;
            WaitUntil(Clock.Now + Clock.SleepStep);
            return duration;
        }

        /// <summary>Waits out the time after a result in which the chip takes no other command.</summary>
        internal void WaitAfterResult() => WaitUntil(Clock.Now + QuietTime + Clock.Resolution);

        /// <summary>Sleeps while that cannot end late, and then yields.</summary>
        internal void WaitUntil(long time)
        {
            long left;
            while ((left = time - Clock.Now) > 0)
            {
                Clock.Sleep(left > 2 * Clock.SleepStep ? Clock.SleepStep / 1000 : 0);
            }
        }

        private static CheckException Failure(int command, int status) => new(
            "command " + Words.Hex(command, 2) + (status == NoAnswer ? " got no answer" : " got the status " + Words.Hex(status, 2))
            + ". Check the wiring and the supply.");

        private int TrySend(int command)
        {
            _command[0] = (byte)command;
            return Transfer(_command, _status);
        }

        private int Transfer(byte[] command, byte[] reply) => _bus.Transfer(command, reply) ? reply[0] : NoAnswer;
    }
}
