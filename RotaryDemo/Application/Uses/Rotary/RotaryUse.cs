using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary><c>sense rotary</c>: the angle of a shaft.</summary>
    internal sealed class RotaryUse : IUse
    {
        private readonly RotaryEncoder _encoder;
        private readonly RotaryReading _reading;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;
        private readonly RowFormatter _row;
        private readonly PositionCommands _position;
        private readonly CalibrationCommands _calibration;
        private readonly RotaryButton _button;

        internal RotaryUse(RotaryEncoder encoder, Reporter reporter, Announcer announcer)
        {
            _encoder = encoder;
            _reading = encoder.Reading;
            _reporter = reporter;
            _announcer = announcer;
            _row = new RowFormatter(reporter.Digits);
            _position = new PositionCommands(encoder);
            _calibration = new CalibrationCommands(encoder, reporter);
            _button = new RotaryButton(encoder);
            encoder.Noticed += OnNotice;
        }

        public string Header => RowFormatter.Header;

        public RowText Row => _row;

        public long Time => _reading.Time;

        public bool IsCalibrating => _calibration.IsRunning;

        public string[] Help => new[]
        {
            "zero                 make this position 0; 'position DEGREES' any other",
            "near DEGREES         choose the whole turns that come nearest; the zero stays",
            "direction cw|ccw     ccw is from X towards Y",
            "hysteresis DEGREES   hold the position until it has moved so far",
            "limits NOMAGNET WEAK STRONG  where the status changes, in mT",
            "calibrate [spin]     then turn the magnet once; 'spin' while a motor turns it",
            "calibrate points     then 'point DEGREES' at 3 to 16 positions, and 'done'",
            "save [force]         keep all this in the sensor; 'cancel' ends a calibration",
        };

        public long Update() => _encoder.Update() ? _reading.Time : Reporter.NoRow;

        public int FormatRow(long time) => _row.Format(_reading, time);

        public string InfoLine(int index) => index switch
        {
            0 => "zero: " + Words.Degrees(_encoder.Zero),
            1 => "direction: " + Words.For(_encoder.Direction),
            2 => "hysteresis: " + Words.Degrees(_encoder.Hysteresis),
            3 => "limits: " + Words.For(_encoder.Limits),
            4 => "calibration: " + CalibrationWords.For(_encoder.Calibration) + (_encoder.HasMountingMoved ? "; it no longer fits" : string.Empty),
            5 => "record: " + Words.For(_encoder.RecordState),
            _ => null,
        };

        // Unlike 'zero', 'near' does not depend on its instant, so it can sit out a jump of the field.
        public bool IsTooEarly(Command command) => (_reading.Status == RotaryStatus.Range && command.Name == "near") || _calibration.IsTooEarly(command);

        public bool LacksPositionFor(Command command) => !_reading.HasAngle && command.Name is "zero" or "position" or "near";

        public string Run(Command command) => command.Name switch
        {
            "zero" => _position.Zero(command),
            "position" => _position.SetPosition(command),
            "near" => _position.Near(command),
            "direction" => _position.SetDirection(command),
            "hysteresis" => _position.SetHysteresis(command),
            "limits" => _position.SetLimits(command),
            "calibrate" => _calibration.Start(command),
            "point" => _calibration.AddPoint(command),
            "done" => _calibration.Finish(command),
            "cancel" => _calibration.Cancel(command),
            "save" => _calibration.Save(command),
            _ => Command.Unknown,
        };

        public string TranslatePress(Press press) => _button.Translate(press);

        public void RestoreDefaults()
        {
            _calibration.Stop();
            _encoder.RestoreDefaults();
        }

        private void OnNotice(RotaryNotice notice)
        {
            switch (notice)
            {
                case RotaryNotice.TooFast:
                    _announcer.Trouble("the magnet is too fast for this filter: " + ((int)(_encoder.OverspeedRpm + 0.5)).ToString() + " rpm");
                    break;
                case RotaryNotice.CalibrationNeeded:
                    _reporter.Message("the field is far from round, so the angles are wrong: is the sensor on edge or off the axis? Type 'calibrate'");
                    break;
                case RotaryNotice.MountingMoved:
                    _reporter.Message("the calibration no longer fits: the magnet or the sensor has moved, so the angles are wrong. Type 'calibrate'");
                    break;
                case RotaryNotice.CenterDrifted:
                    _announcer.Trouble("the centre of the field has drifted: turns may have been missed");
                    break;
                case RotaryNotice.TurnsMayBeMissed:
                    _announcer.Gap();
                    break;
            }
        }
    }
}
