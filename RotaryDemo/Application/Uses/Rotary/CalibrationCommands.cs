using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>The commands that make and save a calibration. Each returns its closing reply, or null if that comes when the run ends.</summary>
    internal sealed class CalibrationCommands
    {
        // From here on, one turn may need only its fit.
        private const int NearlyDone = 80;

        private readonly RotaryEncoder _encoder;
        private readonly Reporter _reporter;
        private bool _owesReply;

        internal CalibrationCommands(RotaryEncoder encoder, Reporter reporter)
        {
            _encoder = encoder;
            _reporter = reporter;
            encoder.Noticed += OnNotice;
        }

        internal bool IsRunning => _encoder.CalibrationRun is { State: CalibrationState.Running };

        internal bool IsTooEarly(Command command)
        {
            CalibrationRun run = _encoder.CalibrationRun;
            return IsRunning && run.Method switch
            {
                CalibrationMethod.Turn => command.Name == "save" && run.Percent >= NearlyDone,
                CalibrationMethod.Points => run.TakesPoints ? command.Name == "point" && !run.IsReadyForPoint : command.Name != "cancel",
                _ => false,
            };
        }

        internal string Start(Command command)
        {
            string choice = command.Argument(0);
            CalibrationMethod method = choice == "spin" ? CalibrationMethod.Spin : choice == "points" ? CalibrationMethod.Points : CalibrationMethod.Turn;
            command.Expect(method == CalibrationMethod.Turn ? 0 : 1, "calibrate [spin|points]");
            Calibrations.RequireCanStart(IsRunning, _encoder.Fault);
            _encoder.Calibrate(method);
            _owesReply = method != CalibrationMethod.Points;
            if (!_owesReply)
            {
                return "ok calibrate points: at each known position type 'point DEGREES', and then 'done'";
            }

            _reporter.Message("calibrating 0%: " + (method == CalibrationMethod.Spin ? "keep the shaft spinning evenly" : "turn the magnet through a whole turn"));
            return null;
        }

        internal string AddPoint(Command command)
        {
            command.Expect(1, "point DEGREES");
            double degrees = command.Real(0, -3600, 3600, "the position");
            return "ok point " + RunOfPoints().AddPoint(degrees).ToString() + ": " + Words.Degrees(degrees);
        }

        internal string Finish(Command command)
        {
            command.ExpectNoArguments();
            RunOfPoints().Finish();
            _owesReply = true;
            return null;
        }

        internal string Cancel(Command command)
        {
            Calibrations.RequireCanCancel(command, IsRunning);
            Stop();
            return "ok cancel";
        }

        internal void Stop()
        {
            if (IsRunning)
            {
                _encoder.CalibrationRun.Cancel();
                Report();
            }
        }

        internal string Save(Command command) => Calibrations.Save(command, _encoder.Save, IsRunning, _encoder.Fault);

        private CalibrationRun RunOfPoints()
        {
            Calibrations.RequirePoints(_encoder.CalibrationRun is { TakesPoints: true });
            return _encoder.CalibrationRun;
        }

        private void OnNotice(RotaryNotice notice)
        {
            if (notice == RotaryNotice.CalibrationChanged)
            {
                Report();
            }
        }

        private void Report()
        {
            CalibrationRun run = _encoder.CalibrationRun;
            _reporter.Message(run.State switch
            {
                CalibrationState.Running => "calibrating " + run.Percent.ToString() + "%",
                CalibrationState.Done => "ok calibrated: " + CalibrationWords.ForResult(run, _encoder.Calibration) + "; 'save' keeps it",
                _ => (_owesReply ? "error calibrate: " : "calibration ended: ") + CalibrationWords.ForFailure(run) + "; the old calibration stays",
            });
        }
    }
}
