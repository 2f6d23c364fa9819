using Mlx90393.Nano.Joystick;

namespace RotaryDemo
{
    /// <summary><c>sense joystick</c>: how a stick is tilted, and whether it is pushed in.</summary>
    internal sealed class StickUse : PositionUse
    {
        private readonly Stick _stick;
        private readonly StickReading _reading;
        private readonly Column _x;
        private readonly Column _y;
        private readonly StickButton _button = new();

        internal StickUse(Stick stick, Reporter reporter)
            : base(stick, stick.Reading, reporter)
        {
            _stick = stick;
            _reading = stick.Reading;
            _x = Row.AddColumn(3);
            _y = Row.AddColumn(3);
        }

        public override string Header => "time_ms,x,y,pressed,field_mt,gain,status";

        public override string[] Help => new[]
        {
            CalibrateHelp,
            "point X Y            say where the stick is: 0 0, 1 0, 0 1, -1 0, 0 -1",
            "deadzone FRACTION    how much around the centre reads 0",
            SaveHelp,
        };

        protected override int PositionColumns => 3;

        protected override string PointForm => "point X Y";

        public override string InfoLine(int index) => index == 0 ? "deadzone: " + Words.Number(_stick.DeadZone, 3) : base.InfoLine(index - 1);

        public override string Run(Command command) => command.Name == "deadzone" ? SetDeadZone(command) : base.Run(command);

        public override string TranslatePress(Press press) => _button.Translate(press, IsCalibrating, Points);

        protected override int PutPosition(int end)
        {
            RowText row = Row;
            int at = row.Put(end, _reading.IsPressed ? '1' : '0');
            at = row.Put(at, ',');
            at = _y.Put(at, _reading.Y);
            return _x.Put(at, _reading.X);
        }

        protected override int AddPoint(Command command, out string point)
        {
            command.Expect(2, PointForm);
            double x = command.Real(0, -1, 1, "X");
            double y = command.Real(1, -1, 1, "Y");
            point = Words.Number(x, 3) + " " + Words.Number(y, 3);
            return _stick.AddPoint(x, y);
        }

        protected override string ErrorText(double error) => Words.Number(error, 3);

        private string SetDeadZone(Command command)
        {
            command.Expect(1, "deadzone FRACTION");
            _stick.DeadZone = command.Real(0, 0, 1, "the dead zone");
            return "ok deadzone " + Words.Number(_stick.DeadZone, 3);
        }
    }
}
