using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>
    /// A Melexis MLX90393 magnetometer. The first call that needs the chip resets it. Use a sensor from one thread at a time.
    /// </summary>
    /// <remarks>
    /// A failure of the chip or the bus throws <see cref="Mlx90393Exception"/>. The sensor stays usable:
    /// the next call reads the registers, restores the settings, and resumes a continuous mode.
    /// </remarks>
    public sealed partial class Mlx90393Sensor : IDisposable
    {
        /// <summary>The address of the commonest part (ABA-011) with A0 and A1 low. Others use up to 0x1B.</summary>
        public const int DefaultI2cAddress = 0x0C;

        internal readonly FineClock Clock;
        internal readonly RegisterCache Registers;
        internal readonly IntLine Pin;

        private readonly Commands _commands;
        private readonly ResultWaiter _waiter;
        private readonly IBus _ownedBus;
        private int _interruptions;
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
            _commands = new Commands(bus, Clock);
            Registers = new RegisterCache(_commands);
            Pin = new IntLine(dataReady);
            _waiter = new ResultWaiter(_commands, Registers, Pin, Clock);
        }

        /// <summary>
        /// Factory words 0x2A to 0x2C in hexadecimal. They differ between parts, but Melexis documents no ID,
        /// so nothing promises that they are unique.
        /// </summary>
        public string Id
        {
            get
            {
                EnsureLoaded();
                return Registers.Id;
            }
        }

        /// <summary>The flags of the chip's last reply.</summary>
        public ChipStatus LastStatus => (ChipStatus)(_commands.Status & ~0x03);

        internal bool IsSpi => _commands.IsSpi;

        /// <summary>Changes with every call that takes the chip from what it was doing, so that the encoder can notice.</summary>
        internal int Interruptions => _interruptions;

        /// <summary>The scale of the settings in use, or null until the chip has been read. Any change of the settings makes a new one.</summary>
        internal Scale Scale => Registers.Settings == null ? null : Registers.Scale;

        /// <summary>The scale that the chip would come back with after a reset.</summary>
        internal Scale GetStoredScale() => Registers.GetStoredScale();

        /// <summary>Whether the NVRAM is known to hold this register's present value.</summary>
        internal bool IsStored(int address) => Registers.IsStored(address);

        /// <summary>Throws if the idle chip has reset itself. It takes one transfer.</summary>
        internal void CheckForReset() => Registers.VerifyOne();

        /// <summary>The error for a chip that has reset itself.</summary>
        internal Mlx90393Exception ChipReset() => Registers.ChipReset();

        /// <summary>Stops any measurement, resets the chip, and takes over the settings in its NVRAM.</summary>
        /// <remarks>Settings that cannot work are repaired, in RAM only and before they are used. The factory's become filter 5 and RES 2.</remarks>
        public void Reset()
        {
            _mode = Mode.Idle;
            Registers.Settings = null;
            Pause();
        }

        /// <summary>Reloads the settings and the user words from the NVRAM (HR).</summary>
        public void Recall()
        {
            Pause();
            Registers.Settings = null;
            _commands.Recall();
            Registers.Load();
            Resume();
        }

        /// <summary>
        /// Stores the settings and the user words in the NVRAM (HS), and reads them back.
        /// It needs a supply of 3.3 V or more, and is meant for rare use: Melexis states no endurance.
        /// </summary>
        public void Store()
        {
            Prepare();
            Registers.Store();
            Resume();
        }

        /// <summary>Gets the settings in use.</summary>
        /// <returns>A copy, which has no effect until it is passed to <see cref="Configure"/>.</returns>
        public Mlx90393Settings GetSettings()
        {
            EnsureLoaded();
            return new Mlx90393Settings(Registers.Settings.Words);
        }

        /// <summary>Checks, writes and verifies the settings. If that fails, the previous ones stay in force.</summary>
        /// <param name="settings">The settings. They may come from another sensor; each keeps its factory trim.</param>
        /// <exception cref="ArgumentException">The chip would not work with them. Nothing was sent.</exception>
        /// <exception cref="InvalidOperationException">The running mode would not work with them. Nothing was sent.</exception>
        public void Configure(Mlx90393Settings settings)
        {
            Require.NotNull(settings, nameof(settings));
            SettingsRules.Validate(settings, IsSpi);
            SettingsRules.ValidateMode(settings, _mode, _channels);
            Pause();
            Mlx90393Settings copy = new(settings.Words);
            copy.FillInOffsets();
            if (!settings.DriftEdited)
            {
                copy.Words[3] = Registers.Settings.Words[3];
            }

            Registers.Restore(copy, 3);
            Resume();
        }

        /// <summary>Reads any word of the chip's RAM.</summary>
        /// <param name="address">0 to 9 are the settings, 0x0A to 0x1F are the user's, and 0x20 to 0x3F are the factory's.</param>
        /// <returns>The word.</returns>
        public ushort ReadRegister(int address)
        {
            Require.InRange(address, 0, 0x3F, nameof(address));
            Prepare();
            int value = _commands.ReadRegister(address);
            Resume();
            return (ushort)value;
        }

        /// <summary>Writes and verifies a word of the chip's RAM. A setting is treated as by <see cref="Configure"/>.</summary>
        /// <param name="address">0 to 9 are the settings, and 0x0A to 0x1F are the user's.</param>
        /// <param name="value">The word. It lasts until the chip resets, unless <see cref="Store"/> follows.</param>
        public void WriteRegister(int address, ushort value)
        {
            Require.That(address >= 0 && address < RegisterCache.WritableWords, "Only 0x00 to 0x1F can be written; 0x20 to 0x3F are the factory's.");
            if (address < Mlx90393Settings.WordCount)
            {
                Mlx90393Settings settings = GetSettings();
                settings.Words[address] = value;
                settings.DriftEdited = true;
                Configure(settings);
                return;
            }

            Prepare();
            _commands.WriteRegister(address, value);
            Resume();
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

        /// <summary>The quick way to change only the gain.</summary>
        internal void SetGain(Gain gain)
        {
            Mlx90393Settings settings = GetSettings();
            settings.Gain = gain;
            Change(settings);
        }

        /// <summary>The quick way to take on valid settings: a WR and its RR for each word that differs, and a check that nothing else has changed.</summary>
        internal void Change(Mlx90393Settings settings)
        {
            Prepare();
            Registers.Update(settings);
            Registers.Verify();
            Resume();
        }

        private static InterruptPin Wrap(GpioPin pin) => pin == null ? null : new InterruptPin(pin);

        private void ThrowIfDisposed()
        {
            if (_disposed)
            {
                throw new ObjectDisposedException(nameof(Mlx90393Sensor));
            }
        }

        private void EnsureLoaded()
        {
            ThrowIfDisposed();
            if (Registers.Settings == null)
            {
                _commands.Reset();
                Registers.Load();
            }
        }

        /// <summary>Makes the chip idle. A continuous mode is remembered for <see cref="Resume"/>; a single measurement is dropped.</summary>
        private void Pause()
        {
            _interruptions++;
            bool mayBeBusy = Registers.Settings != null && (_running || _commands.InDoubt);
            _running = false;
            _mode = _mode == Mode.Single ? Mode.Idle : _mode;
            if (Registers.Settings == null || _disposed)
            {
                EnsureLoaded();
            }
            else if (mayBeBusy)
            {
                _commands.Exit();
            }
        }

        /// <summary>Makes the chip idle, with the settings that the cache says it has.</summary>
        private void Prepare()
        {
            Pause();
            if (_commands.InDoubt)
            {
                Registers.Restore(Registers.Settings, 0);
            }
        }
    }
}
