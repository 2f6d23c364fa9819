using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano
{
    /// <summary>
    /// A Melexis MLX90393 magnetometer. The first call that needs the chip resets it. Use a sensor from one thread at a time.
    /// </summary>
    /// <remarks>
    /// A failure of the chip or the bus throws <see cref="Mlx90393Exception"/>. The sensor stays usable:
    /// the next call reads the registers, restores the settings, and resumes a continuous mode.
    /// </remarks>
    public sealed class Mlx90393Sensor : IDisposable
    {
        /// <summary>The address of the commonest part (ABA-011) with A0 and A1 low. Others use up to 0x1B.</summary>
        public const int DefaultI2cAddress = 0x0C;

        internal readonly FineClock Clock;
        internal readonly IntLine Pin;
        internal readonly Nvram Nvram;
        internal readonly ResultWaiter Waiter;

        /// <summary>Whoever has set the chip up for a loop of its own. Every call that takes the chip from that clears it. A field, because each sample reads it.</summary>
        internal object Owner;

        private readonly ChipLink _link;
        private readonly Commands _commands;
        private readonly RegisterCache _registers;
        private readonly ModeController _modes;
        private readonly IBus _ownedBus;
        private bool _verifiesEachRead = true;
        private bool _compensates;
        private bool _disposed;

        /// <summary>A sensor on I2C.</summary>
        /// <param name="device">The open device.</param>
        /// <param name="interrupt">The input that INT is wired to, or null. It stays the caller's to dispose.</param>
        /// <param name="shouldDispose">Whether disposing the sensor disposes <paramref name="device"/>.</param>
        public Mlx90393Sensor(I2cDevice device, GpioPin interrupt = null, bool shouldDispose = true)
            : this(new I2cBus(device), Wrap(interrupt), new SystemClock(), shouldDispose)
        {
        }

        /// <summary>A sensor on SPI.</summary>
        /// <param name="device">The open device, in mode 3 at up to 10 MHz.</param>
        /// <param name="interrupt">The input that INT is wired to, or null. It stays the caller's to dispose.</param>
        /// <param name="shouldDispose">Whether disposing the sensor disposes <paramref name="device"/>.</param>
        public Mlx90393Sensor(SpiDevice device, GpioPin interrupt = null, bool shouldDispose = true)
            : this(new SpiBus(device), Wrap(interrupt), new SystemClock(), shouldDispose)
        {
        }

        /// <summary>A sensor on any bus, with any clock: a multiplexer, a better timer, or the simulator.</summary>
        /// <param name="bus">The way to the chip.</param>
        /// <param name="dataReady">The chip's INT output, or null.</param>
        /// <param name="clock">The board's time.</param>
        /// <param name="shouldDispose">Whether disposing the sensor disposes <paramref name="bus"/>.</param>
        public Mlx90393Sensor(IBus bus, IDataReady dataReady, IClock clock, bool shouldDispose = true)
        {
            Require.NotNull(bus, nameof(bus));
            Require.NotNull(clock, nameof(clock));
            _ownedBus = shouldDispose ? bus : null;
            Clock = new FineClock(clock);
            Pin = new IntLine(dataReady);
            _link = new ChipLink(bus);
            _commands = new Commands(_link, Clock);
            _registers = new RegisterCache(_link, _commands);
            Nvram = new Nvram(_link, _commands, _registers);
            Waiter = new ResultWaiter(_registers, Pin, Clock);
            _modes = new ModeController(_link, _commands, _registers, Waiter, Clock);
        }

        /// <summary>
        /// Factory words 0x2A to 0x2C in hexadecimal. They differ between parts, but Melexis documents no ID,
        /// so nothing promises that they are unique.
        /// </summary>
        public string Id => LoadedRegisters().Id;

        /// <summary>The flags of the chip's last reply.</summary>
        public ChipStatus LastStatus => (ChipStatus)(_modes.LastStatus & ~StatusBits.Length);

        /// <summary>How to wait for results. It takes effect when a measurement is next started.</summary>
        public WaitMode WaitMode { get => _modes.WaitMode; set => _modes.WaitMode = value; }

        /// <summary>
        /// Whether each single or triggered result is followed by a check that the chip has not reset itself, which would
        /// change the scale without a sign. It costs one transfer for each register that differs from the NVRAM. Default: true.
        /// </summary>
        /// <remarks>If the NVRAM arms the trigger but differs otherwise, a pulse that comes during the check gives no result.</remarks>
        public bool VerifiesEachRead { get => _verifiesEachRead; set => _verifiesEachRead = value; }

        /// <summary>
        /// Whether fields are corrected for the chip's temperature, by its own factory trim. Uncorrected, they fall by about 0.5 % for each kelvin
        /// above 25 °C. Unlike the chip's TCMP, this works at any RES and with <see cref="AutoGain"/>. Default: false.
        /// </summary>
        /// <remarks>It takes effect when a measurement is next started, and adds the temperature to its channels.</remarks>
        public bool CompensatesTemperature { get => _compensates; set => _compensates = value; }

        /// <summary>Whether INT is stuck or not wired. The driver then goes by timing, until the pin works again.</summary>
        public bool InterruptFailed => Pin.HasFailed;

        internal bool IsContinuous => _modes.IsContinuous;

        internal bool IsSpi => _link.IsSpi;

        /// <summary>The scale of the settings in use, or null until the chip has been read. Any change of the settings makes a new one.</summary>
        internal Scale Scale => _registers.Scale;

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
            (result ?? throw new ArgumentNullException(nameof(result))).Clear();
            Start(Mode.Single, channels);
            _modes.TryRead(result, int.MaxValue, _verifiesEachRead);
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
            Require.State(!_compensates || (channels & Channels.Temperature) != 0, "Compensation measures the temperature, so it must be watched too.");
            Start(Mode.WakeOnChange, channels, new WakeThresholds(xyThreshold, zThreshold, temperatureThreshold));
        }

        /// <summary>Measures once for each pulse on INT/TRIG, which must be high for 250 µs at most.</summary>
        /// <param name="channels">What to measure.</param>
        public void StartTrigger(Channels channels) => Start(Mode.Trigger, channels);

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
            Require.SomeChannels(channels);
            Require.NotNull(result, nameof(result));
            ThrowIfDisposed();
            Require.State(_registers.Settings == null, "Attach must come first: this sensor has already started the chip.");
            return TakeChip().Attach(WithTemperatureIfNeeded(channels), _compensates, result);
        }

        /// <summary>Waits for the next result of whatever was started.</summary>
        /// <param name="result">The object to fill.</param>
        /// <param name="timeoutMilliseconds">The longest wait; 0 only looks. A sleeping wait can overrun it by two sleep steps.</param>
        /// <returns>False if no result came in that time. The measurement goes on.</returns>
        /// <exception cref="Mlx90393Exception">Among others: a single or burst result is overdue, whatever the timeout.</exception>
        public bool TryRead(Measurement result, int timeoutMilliseconds)
        {
            // One test for all that is unusual, because a call costs as much as a dozen tests.
            if (result == null || timeoutMilliseconds < 0 || _disposed)
            {
                ThrowIfDisposed();
                Require.NotNull(result, nameof(result));
                Require.InRange(timeoutMilliseconds, 0, int.MaxValue, nameof(timeoutMilliseconds));
            }

            return _modes.TryRead(result, timeoutMilliseconds, _verifiesEachRead);
        }

        /// <summary>Ends any measurement, and leaves the chip idle.</summary>
        public void Stop() => TakeChip().Stop();

        /// <summary>Measures Z without and with the chip's built-in coil. This ends any other mode.</summary>
        /// <returns>The change in microtesla. Melexis publishes no figure; a working chip gives far more than its noise.</returns>
        /// <exception cref="System.InvalidOperationException">The field is beyond the range of the gain in use.</exception>
        public double SelfTest()
        {
            Stop();
            double shift = CoilTest.Run(this, _registers);
            _modes.Prepare();
            return shift;
        }

        /// <summary>Stops any measurement, resets the chip, and takes over the settings in its NVRAM.</summary>
        /// <remarks>Settings that cannot work are repaired, in RAM only and before they are used. The factory's become filter 5 and RES 2.</remarks>
        public void Reset()
        {
            Nvram.ForgetUserWords();
            Restart();
        }

        /// <summary>Reloads the settings and the user words from the NVRAM (HR).</summary>
        public void Recall()
        {
            Nvram.ForgetUserWords();
            TakeChip().Pause();
            _registers.Forget();
            _commands.Recall();
            _registers.Load();
            _modes.Resume();
        }

        /// <summary>
        /// Stores the settings and the user words in the NVRAM (HS), and reads them back.
        /// It needs a supply of 3.3 V or more, and is meant for rare use: Melexis states no endurance.
        /// </summary>
        /// <exception cref="Mlx90393Exception">
        /// Among others: a reset has undone a setting or a user word, so nothing was stored. The next store writes it again first.
        /// </exception>
        public void Store() => StoreWith(new int[0]);

        /// <summary>Gets the settings in use.</summary>
        /// <returns>A copy, which has no effect until it is passed to <see cref="Configure"/>.</returns>
        public Mlx90393Settings GetSettings() => new(LoadedRegisters().Settings.Words);

        /// <summary>Checks, writes and verifies the settings. If that fails, the previous ones stay in force.</summary>
        /// <param name="settings">The settings. They may come from another sensor; each keeps its factory trim.</param>
        /// <exception cref="ArgumentException">The chip would not work with them. Nothing was sent.</exception>
        /// <exception cref="InvalidOperationException">The running mode would not work with them. Nothing was sent.</exception>
        public void Configure(Mlx90393Settings settings)
        {
            Require.NotNull(settings, nameof(settings));
            SettingsRules.Validate(settings, IsSpi);
            _modes.Validate(settings);
            TakeChip().Pause();
            _registers.Configure(settings.CopyFor(_registers.Settings));
            _modes.Resume();
        }

        /// <summary>Reads any word of the chip's RAM.</summary>
        /// <param name="address">0 to 9 are the settings, 0x0A to 0x1F are the user's, and 0x20 to 0x3F are the factory's.</param>
        /// <returns>The word.</returns>
        public ushort ReadRegister(int address)
        {
            Require.InRange(address, 0, 0x3F, nameof(address));
            TakeChip().Prepare();
            int value = _commands.ReadRegister(address);
            _modes.Resume();
            return (ushort)value;
        }

        /// <summary>Writes and verifies a word of the chip's RAM. A setting is treated as by <see cref="Configure"/>.</summary>
        /// <param name="address">0 to 9 are the settings, and 0x0A to 0x1F are the user's.</param>
        /// <param name="value">The word. It lasts until the chip resets, unless <see cref="Store"/> follows.</param>
        public void WriteRegister(int address, ushort value)
        {
            Require.That(address >= 0 && address < Nvram.WritableWords, "Only 0x00 to 0x1F can be written; 0x20 to 0x3F are the factory's.");
            if (address < Mlx90393Settings.WordCount)
            {
                Mlx90393Settings settings = GetSettings();
                settings.Words[address] = value;
                settings.DriftEdited = true;
                Configure(settings);
                return;
            }

            TakeChip().Prepare();
            Nvram.WriteUserWord(address, value);
            _modes.Resume();
        }

        /// <summary>Leaves the chip idle and stops listening to INT. The pin stays open.</summary>
        public void Dispose()
        {
            if (_disposed)
            {
                return;
            }

            try
            {
                Stop();
            }
            catch (Exception)
            {
                // A chip or a bus that cannot be reached must not keep the bus and the pin from being released.
            }

            _disposed = true;
            Pin.StopListening();
            _ownedBus?.Dispose();
        }

        /// <summary>A reset that the user has not asked for, so the next store reports a user word that it has cost.</summary>
        internal void Restart() => TakeChip().Reset();

        /// <summary>Writes these words from 0x0A on, and stores everything.</summary>
        internal void StoreWith(int[] record)
        {
            TakeChip().Prepare();
            Nvram.Store(record);
            _modes.Resume();
        }

        /// <summary>Whether the NVRAM is known to hold this register's present value.</summary>
        internal bool IsStored(int address) => _registers.IsStored(address);

        /// <summary>The first RM that finds no result after a reset may lack ERROR. This sends that one to the idle chip, and ignores the reply.</summary>
        internal void SpendFirstRead() => _link.Send(new byte[] { Opcode.ReadMeasurement | (int)Channels.XY }, new byte[5]);

        /// <summary>The quick way to rule out a reset after each single measurement of these axes. It is good until the settings change.</summary>
        internal ResetCheck PrepareResetCheck(Channels axes) => new(_link, _registers, axes);

        /// <summary>Gives the commands to a caller that times the chip itself. They are good until the next call that takes the chip.</summary>
        internal MeasurementCommands PrepareToStart(Mode mode, Channels channels) => TakeChip().PrepareToStart(mode, channels);

        /// <summary>The quick way to read several words in a row.</summary>
        internal int[] ReadRegisters(int first, int count)
        {
            TakeChip().Prepare();
            int[] words = _commands.ReadRegisters(first, count);
            _modes.Resume();
            return words;
        }

        /// <summary>The quick way to change only the gain.</summary>
        internal void SetGain(Gain gain)
        {
            Mlx90393Settings settings = GetSettings();
            settings.Gain = gain;
            Change(settings);
        }

        /// <summary>The same for the <see cref="Owner"/>, whose chip is idle, and who checks for a reset after the next sample.</summary>
        internal void SetGainBetweenSamples(Gain gain) => _registers.SetGain(gain);

        /// <summary>The quick way to take on valid settings: a WR and its RR for each word that differs, and a check that nothing else has changed.</summary>
        internal void Change(Mlx90393Settings settings)
        {
            TakeChip().Prepare();
            _registers.Verify(oneIsEnough: !_registers.Update(settings));
            _modes.Resume();
        }

        private static InterruptPin Wrap(GpioPin pin) => pin == null ? null : new InterruptPin(pin);

        private void Start(Mode mode, Channels channels, WakeThresholds thresholds = null)
        {
            Require.SomeChannels(channels);
            TakeChip().Start(mode, WithTemperatureIfNeeded(channels), _compensates, thresholds);
        }

        private Channels WithTemperatureIfNeeded(Channels channels) => _compensates ? channels | Channels.Temperature : channels;

        /// <summary>Every call that takes the chip from what it was doing comes through here.</summary>
        private ModeController TakeChip()
        {
            ThrowIfDisposed();
            Owner = null;
            return _modes;
        }

        private RegisterCache LoadedRegisters()
        {
            ThrowIfDisposed();
            if (_registers.Settings == null)
            {
                TakeChip().Pause();
            }

            return _registers;
        }

        private void ThrowIfDisposed()
        {
            if (_disposed)
            {
                throw new ObjectDisposedException(nameof(Mlx90393Sensor));
            }
        }
    }
}
