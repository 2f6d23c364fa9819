using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Carries out the console's commands. Each gets one closing reply, and nothing that was typed is sent back.</summary>
    internal sealed class CommandRunner
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly RotaryEncoder _encoder;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;

        internal CommandRunner(Mlx90393Sensor sensor, RotaryEncoder encoder, Reporter reporter, Announcer announcer)
        {
            _sensor = sensor;
            _encoder = encoder;
            _reporter = reporter;
            _announcer = announcer;
        }

        private bool IsCalibrating => _encoder.CalibrationRun != null && _encoder.CalibrationRun.State == CalibrationState.Running;

        internal void Run(Command command)
        {
            string reply;
            try
            {
                reply = command.Problem == null ? Dispatch(command) : "error " + command.Problem;
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException or Mlx90393Exception)
            {
                // Only a known command can throw, so its name is safe to repeat.
                reply = "error " + command.Name + ": " + error.Message;
            }

            if (reply != null)
            {
                _reporter.Message(reply);
            }
        }

        private static void Expect(bool wellFormed, string usage)
        {
            if (!wellFormed)
            {
                throw new ArgumentException("the form is '" + usage + "'");
            }
        }

        private static bool IsFirstOf(Command command, string first, string second)
        {
            string choice = command.Argument(0);
            Expect(command.ArgumentCount == 1 && (choice == first || choice == second), command.Name + " " + first + "|" + second);
            return choice == first;
        }

        /// <summary>Returns the closing reply, or null if that comes later.</summary>
        private string Dispatch(Command command)
        {
            if (command.Name is "help" or "info" or "zero" or "calibrate" or "cancel" or "defaults")
            {
                Expect(command.ArgumentCount == 0, command.Name);
            }

            if (command.Name is "mode" or "filter" or "rate" or "defaults")
            {
                _reporter.RestartRate();
            }

            return command.Name switch
            {
                "help" => Help(),
                "info" => Info(),
                "zero" => Zero(),
                "direction" => SetDirection(command),
                "calibrate" => Calibrate(),
                "cancel" => Cancel(),
                "save" => Save(command),
                "defaults" => RestoreDefaults(),
                "mode" => SetMode(command),
                "filter" => SetFilter(command),
                "rate" => SetRate(command),
                "stream" => SetStreaming(command),
                "reg" => Register(command),
                _ => "error unknown command; 'help' lists them",
            };
        }

        private string Help()
        {
            _reporter.Message("help                 this list");
            _reporter.Message("info                 IDs, settings, temperature, counters");
            _reporter.Message("zero                 make this position 0");
            _reporter.Message("direction cw|ccw     ccw is from X towards Y");
            _reporter.Message("calibrate            then turn the magnet once");
            _reporter.Message("cancel               stop calibrating");
            _reporter.Message("save [force]         keep calibration, zero and direction in the sensor");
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

        private string Zero()
        {
            _encoder.ZeroHere();
            return "ok zero";
        }

        private string SetDirection(Command command)
        {
            _encoder.Direction = IsFirstOf(command, "cw", "ccw") ? Direction.Clockwise : Direction.Counterclockwise;
            return "ok direction " + Words.For(_encoder.Direction);
        }

        private string Calibrate()
        {
            if (IsCalibrating || _encoder.Fault != null)
            {
                return IsCalibrating ? "error calibrate: one is already running" : "error calibrate: " + _encoder.Fault.Message;
            }

            _encoder.Calibrate();
            _reporter.Message("calibrating 0%: turn the magnet through a whole turn");
            return null;
        }

        private string Cancel() => StopCalibrating() ? "ok cancel" : "error cancel: no calibration is running";

        private bool StopCalibrating()
        {
            bool wasCalibrating = IsCalibrating;
            if (wasCalibrating)
            {
                _encoder.CalibrationRun.Cancel();
                _announcer.Calibration();
            }

            return wasCalibrating;
        }

        private string Save(Command command)
        {
            bool force = command.Argument(0) == "force";
            Expect(command.ArgumentCount == (force ? 1 : 0), "save [force]");
            if (IsCalibrating)
            {
                return "error save: a calibration is running; finish or cancel it";
            }

            try
            {
                _encoder.Save(force);
                return "ok saved";
            }
            catch (InvalidOperationException) when (_encoder.Fault == null)
            {
                return "error save: words 0x0A to 0x11 hold another program's or version's data; 'save force' overwrites it";
            }
        }

        private string RestoreDefaults()
        {
            StopCalibrating();
            _encoder.RestoreDefaults();
            _reporter.Streaming = true;
            return "ok defaults; the sensor keeps its record until 'save'";
        }

        private string SetMode(Command command)
        {
            _encoder.Burst = !IsFirstOf(command, "single", "burst");
            return _encoder.Burst ? "ok mode burst" : "ok mode single";
        }

        private string SetFilter(Command command)
        {
            Expect(command.ArgumentCount == 1, "filter 0..7");
            int filter = command.Number(0, 0, 7, "the filter");
            _encoder.Filter = (DigitalFilter)filter;
            return "ok filter " + filter.ToString();
        }

        private string SetRate(Command command)
        {
            Expect(command.ArgumentCount == 1, "rate HZ|max");
            bool max = command.Argument(0) == "max";
            _encoder.Rate = max ? RotaryEncoder.MaxRate : command.Number(0, 1, 1000, "the rate, if not 'max',");
            return max ? "ok rate max" : "ok rate " + _encoder.Rate.ToString() + " Hz, or as near as the mode and filter allow";
        }

        private string SetStreaming(Command command)
        {
            _reporter.Streaming = IsFirstOf(command, "on", "off");
            return _reporter.Streaming ? "ok stream on" : "ok stream off";
        }

        private string Register(Command command)
        {
            Expect(command.ArgumentCount is 1 or 2, "reg ADDRESS [VALUE]");
            int address = command.Number(0, 0, 0x3F, "the address");
            bool writes = command.ArgumentCount == 2;
            if (writes)
            {
                _sensor.WriteRegister(address, (ushort)command.Number(1, 0, 0xFFFF, "the value"));
            }

            return "ok reg " + Words.Hex(address, 2) + " = " + Words.Hex(_sensor.ReadRegister(address), 4)
                + (writes && address <= 2 ? "; the encoder sets the gain, RES, TCMP and burst interval back" : string.Empty);
        }
    }
}
