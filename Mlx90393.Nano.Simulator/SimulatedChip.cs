namespace Mlx90393.Nano.Simulator
{
    /// <summary>Gives the simulated time, in microseconds. It never steps back.</summary>
    public delegate long TimeSource();

    /// <summary>Receives the levels of the chip's two outputs after either has changed.</summary>
    public delegate void OutputsChangedHandler(bool intHigh, bool trigHigh);

    /// <summary>
    /// A model of the MLX90393, as seen from its pins. It has no thread: each member first catches up with the time source.
    /// It is not thread-safe. <see cref="Rig"/> connects it to the driver.
    /// </summary>
    public sealed class SimulatedChip
    {
        private readonly TimeSource _time;
        private readonly Converter _converter;
        private readonly Sequencer _sequencer;
        private readonly CommandDecoder _decoder;

        private IntFault _intFault;
        private bool _intHigh;
        private bool _trigHigh;

        /// <summary>Powers on a factory-new chip, which is deaf for its first 1.5 ms.</summary>
        /// <param name="time">The simulated time.</param>
        /// <param name="field">The field at the chip.</param>
        /// <param name="seed">Selects the noise.</param>
        public SimulatedChip(TimeSource time, IField field, int seed = 1)
        {
            Check.NotNull(time, nameof(time));
            Check.NotNull(field, nameof(field));
            _time = time;
            Traits = new ChipTraits(Memory);
            _converter = new Converter(Memory, Traits, seed) { Field = field };
            _sequencer = new Sequencer(Memory, Traits, _converter, UpdateOutputs);
            _decoder = new CommandDecoder(Memory, Traits, _sequencer, seed);
            _decoder.Restart(time());
        }

        /// <summary>Raised for each edge on INT or INT/TRIG, while the chip catches up. The handler must not call the chip.</summary>
        public event OutputsChangedHandler OutputsChanged;

        /// <summary>The RAM and the NVRAM.</summary>
        public ChipMemory Memory { get; } = new ChipMemory();

        /// <summary>Noise, clock error and other imperfections.</summary>
        public ChipTraits Traits { get; }

        /// <summary>Whether the chip has power and a bus.</summary>
        public bool IsPlugged { get; private set; } = true;

        /// <summary>The field at the chip.</summary>
        public IField Field
        {
            get => _converter.Field;
            set
            {
                Check.NotNull(value, nameof(Field));
                CatchUp();
                _converter.Field = value;
            }
        }

        /// <summary>The temperature of the die, 25 °C by default. Sensitivity falls as it rises, unless TCMP_EN is set.</summary>
        public double Celsius
        {
            get => _converter.Celsius;
            set
            {
                CatchUp();
                _converter.Celsius = value;
            }
        }

        /// <summary>A fault in the wire from INT.</summary>
        public IntFault IntFault
        {
            get => _intFault;
            set
            {
                CatchUp();
                _intFault = value;
                UpdateOutputs();
            }
        }

        /// <summary>What the chip is doing.</summary>
        public ChipMode Mode => Current().Mode;

        /// <summary>How many measurements have finished, read or not.</summary>
        public int MeasurementCount => Current().MeasurementCount;

        /// <summary>The earliest time at which an output can change by itself, or <see cref="long.MaxValue"/>.</summary>
        public long NextEvent => Current().NextEvent;

        /// <summary>The level on the wire from INT.</summary>
        public bool IsIntHigh
        {
            get
            {
                CatchUp();
                return _intHigh;
            }
        }

        /// <summary>Whether the chip drives INT/TRIG high, as it does for data-ready when TRIG_INT_SEL is set.</summary>
        public bool IsTrigHigh
        {
            get
            {
                CatchUp();
                return _trigHigh;
            }
        }

        /// <summary>The number of bytes in the command that starts with <paramref name="opcode"/>. On SPI the status comes next.</summary>
        public static int CommandLength(byte opcode) => CommandDecoder.LengthOf(opcode);

        /// <summary>Does what was due up to now.</summary>
        public void CatchUp() => Current();

        /// <summary>Gives the chip a command whose last bit has just arrived, and takes its reply.</summary>
        /// <param name="spi">True for SPI, false for I2C.</param>
        /// <param name="command">The command without framing, or no bytes for an I2C read of the last reply.</param>
        /// <param name="reply">Receives the status and the data. It has no bytes for an I2C write that ends in STOP.</param>
        /// <param name="replyMicroseconds">How long the rest of the transfer takes. What the command starts runs from then.</param>
        /// <returns>False if the chip did not answer. I2C then leaves the reply untouched, and SPI reads a floating line.</returns>
        public bool Transfer(bool spi, byte[] command, byte[] reply, int replyMicroseconds = 0)
        {
            CatchUp();
            long now = _time();
            bool heard = IsPlugged && _decoder.Hears(spi, now);
            if (heard && command.Length > 0)
            {
                _decoder.Execute(spi, command, now, now + replyMicroseconds);
                UpdateOutputs();
            }

            bool answered = heard && _decoder.CopyReply(reply);
            for (int i = 0; spi && !answered && i < reply.Length; i++)
            {
                reply[i] = Traits.FloatingMiso;
            }

            return answered;
        }

        /// <summary>Drives INT/TRIG. A rising edge starts a measurement if EXT_TRIG is set, and a level held high repeats it.</summary>
        public void DriveTrigger(bool high)
        {
            Current().TriggerHeld = high;
            if (high && IsPlugged && _decoder.IsWorking(_time()))
            {
                _sequencer.Trigger(_time());
            }
        }

        /// <summary>Takes away the power and the bus.</summary>
        public void Unplug()
        {
            Current().Stop();
            IsPlugged = false;
        }

        /// <summary>Gives back the power and the bus. The chip starts from its NVRAM.</summary>
        public void Plug()
        {
            if (!IsPlugged)
            {
                IsPlugged = true;
                Reset();
            }
        }

        /// <summary>Restarts the chip from its NVRAM in any mode, as a dip in the supply does.</summary>
        public void Reset()
        {
            CatchUp();
            _decoder.Restart(_time());
        }

        /// <summary>Causes a double-bit memory error: the chip stops measuring, and rejects every command but RT until it is reset.</summary>
        public void FailMemory()
        {
            CatchUp();
            _decoder.FailMemory();
        }

        /// <summary>Makes the chip miss the next transfers, as a disturbed bus does.</summary>
        public void IgnoreTransfers(int count) => _decoder.TransfersToIgnore = count;

        private Sequencer Current()
        {
            long now = _time();
            if (now >= _sequencer.NextEvent)
            {
                _sequencer.RunUntil(now);
            }

            return _sequencer;
        }

        private void UpdateOutputs()
        {
            bool intHigh = _intFault == IntFault.None ? _sequencer.IsIntHigh : _intFault == IntFault.StuckHigh;
            bool trigHigh = _sequencer.IsIntHigh && Memory.TrigIsOutput;
            if (intHigh != _intHigh || trigHigh != _trigHigh)
            {
                _intHigh = intHigh;
                _trigHigh = trigHigh;
                OutputsChanged?.Invoke(intHigh, trigHigh);
            }
        }
    }
}
