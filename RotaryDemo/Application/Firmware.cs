using System;
using System.IO.Ports;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Sampling;

namespace RotaryDemo
{
    /// <summary>The application that both boards run: the readings of the chosen use go out on the UART, and commands come in.</summary>
    public sealed class Firmware
    {
        // In milliseconds. Input is looked for this often, and so are the rows sent where each write would cost too much.
        private const int ChoreInterval = 40;

        private readonly IClock _clock;
        private readonly Sampler _sampler;
        private readonly UartWriter _uart;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;
        private readonly UseSelector _uses;
        private readonly Button _button;
        private readonly CommandReader _reader;
        private readonly CommandRunner _runner;
        private readonly StartUpCommands _startUp = new();
        private readonly Collector _collector = new();
        private IUse _use;
        private long _choresDue;
        private bool _isSettingUp;

        /// <summary>Opens the port. The sensor is first addressed in <see cref="Step"/>, so it may still be absent.</summary>
        public Firmware(IBus bus, IDataReady dataReady, IClock clock, SerialPort port, Button button = null, bool storesBaseSettings = true)
        {
            _reader = new CommandReader(port);
            port.Open();
            Mlx90393Sensor sensor = new(bus, dataReady, clock);
            _clock = clock;
            RotaryEncoder encoder = new(sensor) { StoresBaseSettings = storesBaseSettings };
            _sampler = encoder.Sampler;
            _uart = new UartWriter(port);
            _reporter = new Reporter(_uart, clock);
            _announcer = new Announcer(sensor, _sampler, _reporter, clock);
            Listing listing = new();
            _uses = new UseSelector(sensor, encoder, _reporter, _announcer, listing);
            _use = _uses.Current;
            SamplingCommands sampling = new(sensor, _sampler, _reporter);
            InfoReport info = new(sensor, _sampler, _reporter, _announcer);
            CheckCommand check = new(new SelfCheck(sensor, bus, dataReady, clock), Say);
            _runner = new CommandRunner(_uses, new SharedCommands(_uses, sampling, info, check, listing, _reporter), listing, _reporter, clock);
            _button = button;
            _sampler.Noticed += OnNotice;
            Say("MLX90393 rotary encoder on " + (bus.IsSpi ? "SPI" : "I2C") + "; type 'help'");
        }

        /// <summary>Runs for ever.</summary>
        public void Run()
        {
            while (true)
            {
                try
                {
                    // Leaving a try block is dear, so the loop is inside it.
                    while (true)
                    {
                        Step();
                    }
                }
                catch (Exception error)
                {
                    // The sampler deals with the sensor's failures. This is for the rest, such as a full heap.
                    _clock.Sleep(100);
                    _announcer.Trouble("unexpected " + error.GetType().Name + ": " + error.Message);
                    _uart.Flush();
                }
            }
        }

        /// <summary>One sample, and at most one command or one line of a long reply.</summary>
        public void Step()
        {
            long time = _use.Update();
            if (_isSettingUp && SetUp(time != Reporter.NoRow))
            {
                return;
            }

            if (time != Reporter.NoRow)
            {
                _reporter.Report(time);
            }
            else
            {
                time = _use.Time;
            }

            if (time >= _choresDue)
            {
                DoChores(time);
            }
        }

        internal void Say(string text) => _reporter.Message(text);

        /// <summary>Takes what the constructor does not: the board's FIFO and its start-up commands.</summary>
        internal void Adopt(IBoard board)
        {
            _uart.UseFifo(board.UartFifoLength);
            foreach (string line in board.StartUpCommands ?? new string[0])
            {
                _startUp.Add(line);
            }

            _isSettingUp = true;
        }

        private void OnNotice(SamplerNotice notice)
        {
            if (notice == SamplerNotice.SensorFound)
            {
                _uses.FollowRecord();
                _isSettingUp = true;
            }
        }

        /// <summary>Takes up the use of a new sensor's record, or works on the start-up commands. Returns whether that makes the row a wrong one to send.</summary>
        private bool SetUp(bool isDue)
        {
            if (_use != _uses.Current)
            {
                _use = _uses.Current;
                return true;
            }

            Command command = _startUp.FindNext(_use, isDue);
            if (command == null)
            {
                _isSettingUp = !_startUp.IsEmpty;
                return false;
            }

            if (!_runner.IsBusy && _uart.HasRoomForReply)
            {
                _startUp.Remove(command);
                Say("start-up: " + command.Line);
                _runner.Take(command);
            }

            if (_runner.IsBusy)
            {
                Work();
            }

            _uart.Flush();
            return true;
        }

        private void DoChores(long time)
        {
            bool hasWork = _runner.IsBusy || TakeCommand(time);
            if (hasWork)
            {
                Work();
            }

            bool isFlushed = _uart.Flush();
            _choresDue = isFlushed && !hasWork && !_reader.IsBusy ? time + ChoreInterval : time;
            _collector.Tick(time, ChoreInterval);
        }

        private bool TakeCommand(long time)
        {
            string pressed = _use.TranslatePress(_button == null ? Press.None : _button.TakePress());
            if (pressed != null)
            {
                Say("button: " + pressed);
            }

            Command command = pressed == null ? _reader.Poll(time) : Command.Parse(pressed);
            if (command != null)
            {
                _runner.Take(command);
            }

            return command != null;
        }

        private void Work()
        {
            // A command waits until its reply is sure to fit.
            if (_uart.HasRoomForReply)
            {
                _runner.Work();
                _use = _uses.Current;
                _uart.BatchesRows = _sampler.Rate is Sampler.MaxRate or > 100;
            }
        }
    }
}
