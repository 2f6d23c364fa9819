using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>
    /// Knows what the chip is doing, and changes that. The registers can be reached only while the chip is idle,
    /// so whoever needs them calls <see cref="Pause"/> or <see cref="Prepare"/> before, and <see cref="Resume"/> after.
    /// </summary>
    internal sealed class ModeController
    {
        private readonly ChipLink _link;
        private readonly Commands _commands;
        private readonly RegisterCache _registers;
        private readonly ResultWaiter _waiter;
        private readonly FineClock _clock;

        // The continuous mode that goes on after a pause or a failure, or Idle.
        private Mode _mode;
        private Channels _channels;
        private bool _compensates;
        private WakeThresholds _thresholds;

        // What was last started, and with which settings. Null once anything else has been sent.
        private MeasurementCommands _measurement;
        private Scale _scale;
        private int _period;

        // Whether the waiter expects a result of that.
        private bool _isAwaited;

        internal ModeController(ChipLink link, Commands commands, RegisterCache registers, ResultWaiter waiter, FineClock clock)
        {
            _link = link;
            _commands = commands;
            _registers = registers;
            _waiter = waiter;
            _clock = clock;
        }

        internal WaitMode WaitMode { get; set; }

        internal bool IsContinuous => _mode != Mode.Idle;

        internal int LastStatus => _measurement == null ? _link.LastStatus : _measurement.Status;

        /// <summary>Throws if the running mode would not work with these settings.</summary>
        internal void Validate(Mlx90393Settings settings) => SettingsRules.ValidateMode(settings, _mode, _channels);

        /// <summary>Ends any other mode and starts this one. Only wake-on-change has thresholds.</summary>
        internal void Start(Mode mode, Channels channels, bool compensates, WakeThresholds thresholds)
        {
            // A refusal leaves the running mode untouched. With no settings yet, nothing runs.
            if (mode != Mode.Single && _registers.Settings != null)
            {
                SettingsRules.ValidateMode(_registers.Settings, mode, channels);
            }

            MeasurementCommands last = _measurement;
            _mode = Mode.Idle;
            Prepare();

            // Single measurements are repeated, and must make no garbage.
            bool isRepeat = mode == Mode.Single && last != null && last.Mode == Mode.Single && channels == _channels && _scale == _registers.Scale;
            _channels = channels;
            _compensates = compensates;
            _thresholds = thresholds;
            Begin(isRepeat ? last : Plan(mode));
            _mode = mode == Mode.Single ? Mode.Idle : mode;
        }

        /// <summary>Does all that comes before the start command, for a caller that starts and fetches by itself. Any pause ends that for good.</summary>
        internal MeasurementCommands PrepareToStart(Mode mode, Channels channels)
        {
            _mode = Mode.Idle;
            Prepare();
            _channels = channels;
            return _measurement = Plan(mode);
        }

        /// <summary>Takes over a chip without resetting it. Returns whether a continuous mode goes on.</summary>
        internal bool Attach(Channels channels, bool compensates, Measurement result)
        {
            MeasurementCommands unknown = new(_link, _registers, _clock, Mode.Idle, channels);
            bool found = Takeover.Fetch(unknown, _link, _clock, result.Empty(unknown.ReplyLength), out Mode mode);
            _commands.Exit();
            if (_registers.Adopt() && found)
            {
                result.Hold(channels, _registers.Scale, compensates);
            }

            Mlx90393Settings settings = _registers.Settings;
            _mode = mode == Mode.Idle && settings.ExternalTrigger && !settings.SecondInterrupt ? Mode.Trigger : mode;
            if (_mode == Mode.Idle)
            {
                _registers.Forget();
                return false;
            }

            _channels = channels;
            _compensates = compensates;
            _thresholds = WakeThresholds.ReadFrom(settings, _registers.Scale, channels);
            Resume();
            return true;
        }

        /// <summary>Waits for the next result. A continuous mode that a failure has ended is started again first.</summary>
        internal bool TryRead(Measurement result, int milliseconds, bool verifies)
        {
            if (!_isAwaited || _registers.IsInDoubt)
            {
                result.Clear();
                Require.State(IsContinuous, "No measurement is under way. Start one first, or Attach to a chip that is running.");
                Resume();
            }

            if (!_waiter.Read(result.Empty(_measurement.ReplyLength), milliseconds))
            {
                return false;
            }

            // In burst and wake-on-change mode, each status proves that the chip has not reset. In the others nothing does.
            _isAwaited = _mode != Mode.Idle;
            if (verifies && _mode <= Mode.Trigger)
            {
                _registers.Verify();
            }

            result.Hold(_channels, _scale, _compensates);
            return true;
        }

        internal void Stop()
        {
            _mode = Mode.Idle;
            if (_registers.Settings != null || _registers.IsInDoubt)
            {
                Prepare();
                if (_registers.Settings.ExternalTrigger)
                {
                    WriteModeSettings(Mode.Idle, Channels.None);
                }
            }
        }

        internal void Reset()
        {
            _mode = Mode.Idle;
            _registers.Forget();
            Pause();
        }

        /// <summary>Makes the chip idle, and resets and reads it if it has not been read. A single measurement is dropped.</summary>
        internal void Pause()
        {
            bool mayBeBusy = (_measurement != null && _measurement.IsUnderWay) || _registers.IsInDoubt;
            _measurement = null;
            _isAwaited = false;
            if (_registers.Settings == null)
            {
                _commands.Reset();
                _registers.Load();
            }
            else if (mayBeBusy)
            {
                _commands.Exit();
            }
        }

        /// <summary>Makes the chip idle, with the settings that the cache says it has.</summary>
        internal void Prepare()
        {
            Pause();
            _registers.Restore();
        }

        /// <summary>Starts a continuous mode again.</summary>
        internal void Resume()
        {
            if (_mode != Mode.Idle)
            {
                Prepare();
                Begin(Plan(_mode));
            }
        }

        private MeasurementCommands Plan(Mode mode)
        {
            // On SPI, a lone axis that reads 0 could not be told from a missing chip. A second word shows in the status.
            bool lone = _link.IsSpi && mode <= Mode.Single && Timing.Count(_channels) == 1;
            Channels converted = lone ? _channels | Channels.Temperature : _channels;
            if (mode != Mode.Single || _registers.Settings.ExternalTrigger)
            {
                WriteModeSettings(mode, converted);
            }

            _scale = _registers.Scale;
            _period = Timing.Period(_registers.Settings, converted, mode);
            return new MeasurementCommands(_link, _registers, _clock, mode, converted);
        }

        private void Begin(MeasurementCommands measurement)
        {
            _measurement = measurement;
            if (measurement.Mode != Mode.Trigger)
            {
                measurement.Start();
            }

            _waiter.Begin(measurement, _period, WaitMode);
            _isAwaited = true;
        }

        private void WriteModeSettings(Mode mode, Channels converted)
        {
            Mlx90393Settings settings = new(_registers.Settings.Words);
            SettingsRules.ValidateMode(settings, mode, _channels);
            bool hearsTrigger = settings.ExternalTrigger || mode == Mode.Trigger;
            settings.ExternalTrigger = mode == Mode.Trigger;
            if (mode == Mode.Trigger)
            {
                settings.TriggerChannels = converted;
            }
            else if (mode == Mode.WakeOnChange)
            {
                _thresholds.WriteTo(settings, _registers.Scale, _channels);
            }

            _registers.Update(settings);
            if (hearsTrigger)
            {
                // A pulse may have left a result that was taken with other settings.
                _commands.Exit();
            }

            // The registers cannot be read while a burst runs, so this is the last moment to notice a reset.
            _registers.Verify();
        }
    }
}
