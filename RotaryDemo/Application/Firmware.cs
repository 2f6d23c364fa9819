using System;
using System.IO.Ports;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>The application that both boards run: the encoder's readings go out on the UART, and commands come in.</summary>
    public sealed class Firmware
    {
        // In milliseconds. Input is looked for this often, and so are the rows sent where each write would cost too much.
        private const int ChoreInterval = 40;

        private readonly IClock _clock;
        private readonly RotaryEncoder _encoder;
        private readonly RotaryReading _reading;
        private readonly UartWriter _uart;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;
        private readonly CommandReader _reader;
        private readonly CommandRunner _runner;
        private readonly ButtonCommands _button;
        private readonly Collector _collector = new();
        private long _choresDue;
        private bool _hasHighRate;
        private bool _batchesRows;

        /// <summary>Opens the port. The sensor is first addressed in <see cref="Step"/>, so it may still be absent.</summary>
        public Firmware(IBus bus, IDataReady dataReady, IClock clock, SerialPort port, Button button = null, bool storesBaseSettings = true)
        {
            port.ReadBufferSize = 1024;
            port.Open();
            Mlx90393Sensor sensor = new(bus, dataReady, clock);
            _clock = clock;
            _encoder = new RotaryEncoder(sensor) { StoresBaseSettings = storesBaseSettings };
            _reading = _encoder.Reading;
            _uart = new UartWriter(port, port.BaudRate);
            _reporter = new Reporter(_uart);
            _button = new ButtonCommands(button, _encoder, _reporter);
            _announcer = new Announcer(sensor, _encoder, _reporter, clock);
            _reader = new CommandReader(port);
            CheckCommand check = new(new SelfCheck(sensor, bus, dataReady, clock), Say);
            _runner = new CommandRunner(sensor, _encoder, _reporter, _announcer, check, clock);
            _reporter.Message("MLX90393 rotary encoder on " + (bus.IsSpi ? "SPI" : "I2C") + "; type 'help'");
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
                    // The encoder deals with the sensor's failures. This is for the rest, such as a full heap.
                    _clock.Sleep(100);
                    _announcer.Trouble("unexpected " + error.GetType().Name + ": " + error.Message);
                    _uart.Flush();
                }
            }
        }

        /// <summary>One step of the encoder, and at most one command.</summary>
        public void Step()
        {
            long time = _encoder.Update() ? _reporter.Report(_reading) : _reading.Time;
            if (time >= _choresDue)
            {
                DoChores(time);
            }
            else if (!_batchesRows)
            {
                _uart.Flush();
            }
        }

        internal void Say(string text) => _reporter.Message(text);

        private void DoChores(long time)
        {
            // A command waits in the port's buffer until its reply is sure to fit.
            Command command = _uart.HasRoomForReply ? _runner.Waiting ?? _button.Poll() ?? _reader.Poll() : null;
            if (command != null)
            {
                _runner.Run(command);
                _hasHighRate = _encoder.Rate is RotaryEncoder.MaxRate or > 100;
            }

            _choresDue = _uart.Flush() && !_reader.IsBusy ? time + ChoreInterval : time;
            _batchesRows = _hasHighRate || _announcer.BoardIsSlow;
            _collector.Tick(time);
        }
    }
}
