using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    // Starting, reading and stopping measurements.
    public sealed partial class Mlx90393Sensor
    {
        private const int XyThreshold = 7;

        private readonly double[] _thresholds = new double[3];
        private Mode _mode;
        private Mode _preparedMode;
        private Channels _channels;
        private bool _running;
        private bool _verifiesEachRead = true;

        // What follows from the mode, the channels and the settings is kept, because single measurements repeat them.
        private Scale _plannedScale;
        private Channels _converted;
        private int _period;
        private int _replyLength;

        /// <summary>How to wait for results. It takes effect when a measurement is next started.</summary>
        public WaitMode WaitMode { get => _waiter.WaitMode; set => _waiter.WaitMode = value; }

        /// <summary>
        /// Whether each single or triggered result is followed by a check that the chip has not reset itself, which would
        /// change the scale without a sign. It costs one transfer for each register that differs from the NVRAM. Default: true.
        /// </summary>
        /// <remarks>If the NVRAM arms the trigger but differs otherwise, a pulse that comes during the check gives no result.</remarks>
        public bool VerifiesEachRead { get => _verifiesEachRead; set => _verifiesEachRead = value; }

        /// <summary>Whether INT is stuck or not wired. The driver then goes by timing, until the pin works again.</summary>
        public bool InterruptFailed => Pin.HasFailed;

        internal bool IsContinuous => _mode is not (Mode.Idle or Mode.Single);

        /// <summary>Takes one measurement. This ends any other mode.</summary>
        /// <param name="channels">What to measure.</param>
        /// <returns>The result.</returns>
        public Measurement Read(Channels channels = Channels.All)
        {
            Measurement result = new();
            Read(channels, result);
            return result;
        }

        /// <summary>Takes one measurement without making garbage. This ends any other mode.</summary>
        /// <param name="channels">What to measure.</param>
        /// <param name="result">The object to fill.</param>
        public void Read(Channels channels, Measurement result)
        {
            // Not through Require: on nanoCLR, passing a string literal makes garbage.
            (result ?? throw new System.ArgumentNullException(nameof(result))).Held = Channels.None;
            StartSingle(channels);
            TryRead(result, int.MaxValue);
        }

        /// <summary>Starts one measurement and returns, so that several sensors can convert at once. Fetch it with <see cref="TryRead"/>.</summary>
        /// <remarks>On SPI, the temperature is converted with a lone axis, so that a result of 0 differs from a dead bus.</remarks>
        /// <param name="channels">What to measure.</param>
        public void StartSingle(Channels channels) => Start(Mode.Single, channels);

        /// <summary>Measures over and over, with <see cref="Mlx90393Settings.BurstIntervalMilliseconds"/> in between. The chip keeps only the latest result.</summary>
        /// <remarks>Each status shows that the chip has not reset. Only a whole reset between the last check and the start command goes unseen.</remarks>
        /// <param name="channels">What to measure.</param>
        public void StartBurst(Channels channels) => Start(Mode.Burst, channels);

        /// <summary>
        /// Measures as in burst mode, but gives a result only when a channel has moved by more than its threshold:
        /// from the first sample, or with <see cref="Mlx90393Settings.DifferentialWake"/> from the previous one.
        /// </summary>
        /// <param name="channels">What to watch.</param>
        /// <param name="xyThreshold">In microtesla, for X and for Y. The two must have the same resolution.</param>
        /// <param name="zThreshold">In microtesla.</param>
        /// <param name="temperatureThreshold">In °C.</param>
        public void StartWakeOnChange(Channels channels, double xyThreshold, double zThreshold, double temperatureThreshold)
        {
            Require.InRange(xyThreshold, 0, 200_000, nameof(xyThreshold));
            Require.InRange(zThreshold, 0, 200_000, nameof(zThreshold));
            Require.InRange(temperatureThreshold, 0, 1000, nameof(temperatureThreshold));
            Admit(Mode.WakeOnChange, channels);
            _thresholds[0] = xyThreshold;
            _thresholds[1] = zThreshold;
            _thresholds[2] = temperatureThreshold;
            Start(Mode.WakeOnChange, channels);
        }

        /// <summary>Measures once for each pulse on INT/TRIG, which must be high for 250 µs at most.</summary>
        /// <param name="channels">What to measure.</param>
        public void StartTrigger(Channels channels)
        {
            Admit(Mode.Trigger, channels);
            Start(Mode.Trigger, channels);
        }

        /// <summary>
        /// Takes over a chip that kept measuring while the board was off, as in deep sleep, and fetches the result that is waiting.
        /// It must be this object's first use of the chip, because any other resets it.
        /// </summary>
        /// <remarks>The mode is paused to read the settings, so wake-on-change takes a new first sample.</remarks>
        /// <param name="channels">The channels that the mode was started with. The chip cannot tell, and gives old data for any other.</param>
        /// <param name="result">The object to fill. It holds no channel if no result was waiting.</param>
        /// <returns>True if burst, wake-on-change or trigger mode goes on. False if the chip was idle: set it up as usual.</returns>
        public bool Attach(Channels channels, Measurement result)
        {
            ThrowIfDisposed();
            Require.SomeChannels(channels);
            Require.NotNull(result, nameof(result));
            Require.State(Registers.Settings == null, "Attach must come first: this sensor has already started the chip.");
            result.Held = Channels.None;
            result.Reply = new byte[1 + (2 * Timing.Count(channels))];
            bool found = _commands.ReadInAnyMode(channels, result.Reply, out Mode mode);
            _commands.Exit();
            if (Registers.Adopt() && found)
            {
                result.Scale = Registers.Scale;
                result.Held = channels;
            }

            _mode = mode == Mode.Idle && Registers.Settings.ExternalTrigger && !Registers.Settings.SecondInterrupt ? Mode.Trigger : mode;
            if (_mode == Mode.Idle)
            {
                Registers.Settings = null;
                return false;
            }

            int[] words = Registers.Settings.Words;
            _thresholds[0] = words[XyThreshold] * Registers.Scale.PerCount[(channels & Channels.X) != 0 ? 0 : 1];
            _thresholds[1] = words[XyThreshold + 1] * Registers.Scale.PerCount[2];
            _thresholds[2] = words[XyThreshold + 2] / Scale.CountsPerKelvin;
            _channels = channels;
            Resume();
            return true;
        }

        /// <summary>Waits for the next result of whatever was started.</summary>
        /// <param name="result">The object to fill.</param>
        /// <param name="timeoutMilliseconds">The longest wait; 0 only looks. A sleeping wait can overrun it by two sleep steps.</param>
        /// <returns>False if no result came in that time. The measurement goes on.</returns>
        /// <exception cref="Mlx90393Exception">Among others: a single or burst result is overdue, whatever the timeout.</exception>
        public bool TryRead(Measurement result, int timeoutMilliseconds)
        {
            // One test for all that is unusual, because a call costs as much as a dozen tests.
            if (result == null || timeoutMilliseconds < 0 || !_running || _commands.InDoubt || result.Reply.Length != _replyLength)
            {
                PrepareToRead(result, timeoutMilliseconds);
            }

            result.Held = Channels.None;
            if (!_waiter.Read(result.Reply, timeoutMilliseconds))
            {
                return false;
            }

            if (_mode <= Mode.Single)
            {
                OnResultWhileIdle();
            }

            result.Scale = Registers.Scale;
            result.Held = _channels;
            return true;
        }

        /// <summary>Ends any measurement, and leaves the chip idle.</summary>
        public void Stop()
        {
            ThrowIfDisposed();
            _mode = Mode.Idle;
            if (Registers.Settings != null || _commands.InDoubt)
            {
                Prepare();
                if (Registers.Settings.ExternalTrigger)
                {
                    WriteModeSettings(Mode.Idle);
                }
            }
        }

        /// <summary>Measures Z without and with the chip's built-in coil. This ends any other mode.</summary>
        /// <returns>The change in microtesla. Melexis publishes no figure; a working chip gives far more than its noise.</returns>
        /// <exception cref="System.InvalidOperationException">The field is beyond the range of the gain in use.</exception>
        public double SelfTest()
        {
            Stop();
            Mlx90393Settings original = GetSettings();
            double shift;
            try
            {
                shift = ReadWithCoil(true) - ReadWithCoil(false);
            }
            finally
            {
                if (Registers.Settings != null)
                {
                    Registers.Expect(original);
                }
            }

            Prepare();
            return shift;
        }

        /// <summary>Does all that comes before the start command, for a caller that times the chip itself.</summary>
        internal void PrepareToStart(Mode mode, Channels channels)
        {
            _mode = Mode.Idle;
            Prepare();
            _channels = channels;
            _preparedMode = mode;
            Plan(mode);
        }

        /// <summary>Sends the start command, and nothing else. A single measurement may be started again once it is fetched.</summary>
        internal void StartPrepared()
        {
            _commands.Start(_preparedMode, _converted, _replyLength / 2);
            _mode = _preparedMode;
            _running = true;
        }

        /// <summary>Asks once for the result of <see cref="StartPrepared"/>. If it is still to come, that gives false, or a time-out if it is overdue.</summary>
        internal bool Fetch(byte[] reply, bool isOverdue)
        {
            bool fetched = _waiter.Fetch(_preparedMode, reply, isOverdue);
            _running = !fetched || _preparedMode != Mode.Single;
            return fetched;
        }

        private double ReadWithCoil(bool on)
        {
            Mlx90393Settings settings = GetSettings();
            settings.SelfTestCoil = on;

            // A wrap between the two measurements would pass for a huge shift.
            settings.TemperatureCompensation = false;
            settings.ResolutionZ = Resolution.Res2;
            Configure(settings);
            Measurement result = Read(Channels.Z);
            Require.State(!result.IsClipped, "The field is too strong for a self-test.");
            return result.Z;
        }

        /// <summary>Refuses a start while the running mode is still untouched. With no settings yet, nothing runs.</summary>
        private void Admit(Mode mode, Channels channels)
        {
            Require.SomeChannels(channels);
            if (Registers.Settings != null)
            {
                SettingsRules.ValidateMode(Registers.Settings, mode, channels);
            }
        }

        private void Start(Mode mode, Channels channels)
        {
            Require.SomeChannels(channels);
            _mode = Mode.Idle;
            Prepare();
            if (channels != _channels || mode != Mode.Single)
            {
                _plannedScale = null;
            }

            _channels = channels;
            Begin(mode);
        }

        private void Resume()
        {
            if (_mode != Mode.Idle)
            {
                Prepare();
                Begin(_mode);
            }
        }

        private void Begin(Mode mode)
        {
            if (_plannedScale != Registers.Scale)
            {
                Plan(mode);
            }

            _commands.Start(mode, _converted, _replyLength / 2);
            _waiter.Begin(mode, _period);
            _mode = mode;
            _running = true;
        }

        private void Plan(Mode mode)
        {
            // On SPI, a lone axis that reads 0 could not be told from a missing chip. A second word shows in the status.
            bool lone = IsSpi && mode <= Mode.Single && Timing.Count(_channels) == 1;
            _converted = lone ? _channels | Channels.Temperature : _channels;
            _replyLength = 1 + (2 * Timing.Count(_converted));
            _period = Timing.Period(Registers.Settings, _converted, mode);
            if (mode != Mode.Single || Registers.Settings.ExternalTrigger)
            {
                WriteModeSettings(mode);
            }

            _plannedScale = mode == Mode.Single ? Registers.Scale : null;
        }

        private void WriteModeSettings(Mode mode)
        {
            Mlx90393Settings settings = GetSettings();
            SettingsRules.ValidateMode(settings, mode, _channels);
            bool hearsTrigger = settings.ExternalTrigger || mode == Mode.Trigger;
            settings.ExternalTrigger = mode == Mode.Trigger;
            if (mode == Mode.Trigger)
            {
                settings.TriggerChannels = _converted;
            }
            else if (mode == Mode.WakeOnChange)
            {
                double[] perCount = Registers.Scale.PerCount;
                settings.Words[XyThreshold] = ToWord(_thresholds[0] / perCount[(_channels & Channels.X) != 0 ? 0 : 1]);
                settings.Words[XyThreshold + 1] = ToWord(_thresholds[1] / perCount[2]);
                settings.Words[XyThreshold + 2] = ToWord(_thresholds[2] * Scale.CountsPerKelvin);
            }

            Registers.Update(settings);
            if (hearsTrigger)
            {
                // A pulse may have left a result that was taken with other settings.
                _commands.Exit();
            }

            // The registers cannot be read while a burst runs, so this is the last moment to notice a reset.
            Registers.Verify();
        }

        // No difference of two words exceeds the largest threshold, so clamping changes nothing.
        private static int ToWord(double counts) => counts < ushort.MaxValue ? (int)(counts + 0.5) : ushort.MaxValue;

        private void PrepareToRead(Measurement result, int timeoutMilliseconds)
        {
            ThrowIfDisposed();
            Require.NotNull(result, nameof(result));
            Require.InRange(timeoutMilliseconds, 0, int.MaxValue, nameof(timeoutMilliseconds));
            result.Held = Channels.None;
            if (!_running || _commands.InDoubt)
            {
                Require.State(IsContinuous, "No measurement is under way. Start one first.");
                Resume();
            }

            if (result.Reply.Length != _replyLength)
            {
                result.Reply = new byte[_replyLength];
            }
        }

        // In the continuous modes each status proves that the chip has not reset. Here nothing does.
        private void OnResultWhileIdle()
        {
            if (_mode == Mode.Single)
            {
                _mode = Mode.Idle;
                _running = false;
            }

            if (_verifiesEachRead)
            {
                Registers.Verify();
            }
        }
    }
}
