using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Carries out the console's commands. Each gets one closing reply, and nothing that was typed is sent back.</summary>
    internal sealed class CommandRunner
    {
        // In microseconds: how long a command may wait for a calibration to be ready for it.
        private const int LongestWait = 3_000_000;

        private readonly Mlx90393Sensor _sensor;
        private readonly RotaryEncoder _encoder;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;
        private readonly CheckCommand _check;
        private readonly IClock _clock;
        private readonly PositionCommands _position;
        private readonly SamplingCommands _sampling;
        private readonly CalibrationCommands _calibration;
        private long _waitsUntil;

        internal CommandRunner(Mlx90393Sensor sensor, RotaryEncoder encoder, Reporter reporter, Announcer announcer, CheckCommand check, IClock clock)
        {
            _sensor = sensor;
            _encoder = encoder;
            _reporter = reporter;
            _announcer = announcer;
            _check = check;
            _clock = clock;
            _position = new PositionCommands(encoder);
            _sampling = new SamplingCommands(sensor, encoder, reporter);
            _calibration = new CalibrationCommands(encoder, reporter);
        }

        /// <summary>A command that came too early, or null. Run it again before any other.</summary>
        internal Command Waiting { get; private set; }

        internal void Run(Command command)
        {
            if (_calibration.IsTooEarly(command))
            {
                _waitsUntil = Waiting == null ? _clock.Now + LongestWait : _waitsUntil;
                Waiting = command;
                if (_clock.Now < _waitsUntil)
                {
                    return;
                }
            }

            Waiting = null;
            string reply = Answer(command);
            if (reply != null)
            {
                _reporter.Message(reply);
            }
        }

        /// <summary>Returns the closing reply, or null if that comes later.</summary>
        private string Answer(Command command)
        {
            try
            {
                return command.Problem == null ? Dispatch(command) : "error " + command.Problem;
            }
            catch (Exception error)
            {
                if (error is not (ArgumentException or InvalidOperationException or Mlx90393Exception))
                {
                    throw;
                }

                // Only a known command can throw, so its name is safe to repeat.
                return "error " + command.Name + ": " + error.Message;
            }
        }

        private string Dispatch(Command command)
        {
            if (command.Name is "help" or "info" or "check" or "zero" or "done" or "cancel" or "defaults")
            {
                command.Expect(0, command.Name);
            }

            return command.Name switch
            {
                "help" => Help(),
                "info" => Info(),
                "check" => Check(),
                "defaults" => RestoreDefaults(),
                "zero" => _position.Zero(),
                "position" => _position.SetPosition(command),
                "direction" => _position.SetDirection(command),
                "hysteresis" => _position.SetHysteresis(command),
                "limits" => _position.SetLimits(command),
                "calibrate" => _calibration.Start(command),
                "point" => _calibration.AddPoint(command),
                "done" => _calibration.Finish(),
                "cancel" => _calibration.Cancel(),
                "save" => _calibration.Save(command),
                "mode" => _sampling.SetMode(command),
                "filter" => _sampling.SetFilter(command),
                "rate" => _sampling.SetRate(command),
                "stream" => _sampling.SetStreaming(command),
                "reg" => _sampling.Register(command),
                _ => "error unknown command; 'help' lists them",
            };
        }

        // It must fit an 80 × 24 terminal below the monitor's dashboard.
        private string Help()
        {
            _reporter.Message("help                 this list");
            _reporter.Message("info                 IDs, settings, counters; 'check' tests sensor and board");
            _reporter.Message("zero                 make this position 0; 'position DEGREES' any other");
            _reporter.Message("direction cw|ccw     ccw is from X towards Y");
            _reporter.Message("hysteresis DEGREES   hold the position until it has moved so far");
            _reporter.Message("limits NOMAGNET WEAK STRONG  where the status changes, in mT");
            _reporter.Message("calibrate [spin]     then turn the magnet once; 'spin' while a motor turns it");
            _reporter.Message("calibrate points     then 'point DEGREES' at 3 to 16 positions, and 'done'");
            _reporter.Message("cancel               stop calibrating");
            _reporter.Message("save [force]         keep the calibration and the settings above in the sensor");
            _reporter.Message("defaults             undo all settings, without saving");
            _reporter.Message("mode single|burst    burst is faster, single lets the CPU idle");
            _reporter.Message("filter 0..7          higher is quieter and slower; below 2 needs oversampling");
            _reporter.Message("rate HZ|max          rows a second, 1 to 1000");
            _reporter.Message("stream on|off        send rows or not");
            _reporter.Message("reg ADDRESS [VALUE]  read or write a word of the sensor's RAM");
            return "ok help";
        }

        private string Info()
        {
            InfoReport.Send(_sensor, _encoder, _reporter, _announcer);
            return "ok info";
        }

        private string Check()
        {
            _calibration.RequireIdle();
            string reply = _check.Run(_reporter.AchievedRate(_encoder.Reading.Time), _encoder.Rate);
            _reporter.RestartRate();
            return reply;
        }

        private string RestoreDefaults()
        {
            _calibration.Stop();
            _encoder.RestoreDefaults();
            _reporter.Streaming = true;
            _reporter.RestartRate();
            return "ok defaults; the sensor keeps its record until 'save'";
        }
    }
}
