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
        // At high rates the UART's input is looked at only this often, in milliseconds.
        private const int InputInterval = 5;

        private readonly IClock _clock;
        private readonly RotaryEncoder _encoder;
        private readonly RotaryReading _reading;
        private readonly UartWriter _uart;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;
        private readonly CommandReader _reader;
        private readonly CommandRunner _runner;
        private long _inputDue;

        /// <summary>Opens the port. The sensor is first addressed in <see cref="Step"/>, so it may still be absent.</summary>
        public Firmware(IBus bus, IDataReady dataReady, IClock clock, SerialPort port)
        {
            port.ReadBufferSize = 1024;
            port.Open();
            Mlx90393Sensor sensor = new(bus, dataReady, clock);
            _clock = clock;
            _encoder = new RotaryEncoder(sensor) { StoresBaseSettings = true };
            _reading = _encoder.Reading;
            _uart = new UartWriter(port, port.BaudRate);
            _reporter = new Reporter(_uart);
            _announcer = new Announcer(sensor, _encoder, _reporter, clock);
            _reader = new CommandReader(port);
            _runner = new CommandRunner(sensor, _encoder, _reporter, _announcer);
            _reporter.Message("MLX90393 rotary encoder on " + (bus.IsSpi ? "SPI" : "I2C") + "; type 'help'");
        }

        /// <summary>Runs for ever.</summary>
        public void Run()
        {
            while (true)
            {
                try
                {
                    Step();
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
            if (!_encoder.Update() || _reporter.Report(_reading) >= _inputDue)
            {
                ServeInput();
            }

            _uart.Flush();
        }

        private void ServeInput()
        {
            // A command waits in the port's buffer until its reply is sure to fit.
            Command command = _uart.HasRoomForReply ? _reader.Poll() : null;
            _inputDue = _reader.IsBusy ? 0 : _reading.Time + InputInterval;
            if (command != null)
            {
                _runner.Run(command);
            }
        }
    }
}
