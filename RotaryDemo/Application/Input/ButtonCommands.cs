using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>
    /// Types commands for a board that has no terminal. A short press is 'zero'. A long one is 'calibrate', and 'save' if that succeeds.
    /// During a calibration, either is 'cancel'.
    /// </summary>
    internal sealed class ButtonCommands
    {
        private readonly RotaryEncoder _encoder;
        private readonly Reporter _reporter;
        private Press _press;
        private bool _awaitsCalibration;
        private CalibrationRun _earlierRun;

        /// <summary>With a null button there is never a command.</summary>
        internal ButtonCommands(Button button, RotaryEncoder encoder, Reporter reporter)
        {
            _encoder = encoder;
            _reporter = reporter;
            if (button != null)
            {
                button.Released += press => _press = press;
            }
        }

        /// <summary>The next command, or null. The caller runs it before it asks again.</summary>
        internal Command Poll() => _press != Press.None ? TakePress() : _awaitsCalibration ? FollowCalibration() : null;

        private Command TakePress()
        {
            _earlierRun = _encoder.CalibrationRun;
            string line = _earlierRun is { State: CalibrationState.Running } ? "cancel" : _press == Press.Long ? "calibrate" : "zero";
            _press = Press.None;
            _awaitsCalibration = line == "calibrate";
            return Type(line);
        }

        private Command FollowCalibration()
        {
            // If 'calibrate' was refused, the encoder still shows the run before it.
            CalibrationRun run = _encoder.CalibrationRun;
            bool started = run != _earlierRun;
            _awaitsCalibration = started && run.State == CalibrationState.Running;
            return started && run.State == CalibrationState.Done ? Type("save") : null;
        }

        private Command Type(string line)
        {
            _reporter.Message("button: " + line);
            return Command.Parse(line);
        }
    }
}
