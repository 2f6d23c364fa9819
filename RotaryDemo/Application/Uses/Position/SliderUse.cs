using Mlx90393.Nano.Linear;

namespace RotaryDemo
{
    /// <summary><c>sense linear</c>: where a slider is.</summary>
    internal sealed class SliderUse : PositionUse
    {
        private const int LargestPosition = 100_000;

        private readonly Slider _slider;
        private readonly SliderReading _reading;
        private readonly Column _position;

        internal SliderUse(Slider slider, Reporter reporter)
            : base(slider, slider.Reading, reporter)
        {
            _slider = slider;
            _reading = slider.Reading;
            _position = Row.AddColumn(3);
        }

        public override string Header => "time_ms,position_mm,field_mt,gain,status";

        public override string[] Help => new[] { CalibrateHelp, "point MM             say where the slider is: at both ends, and between", SaveHelp };

        protected override int PositionColumns => 1;

        protected override string PointForm => "point MM";

        protected override int PutPosition(int end) => _position.Put(end, _reading.Position);

        protected override int AddPoint(Command command, out string point)
        {
            command.Expect(1, PointForm);
            double millimetres = command.Real(0, -LargestPosition, LargestPosition, "the position");
            point = Words.Number(millimetres, 3) + " mm";
            return _slider.AddPoint(millimetres);
        }

        protected override string ErrorText(double error) => Words.Number(error, 3) + " mm";
    }
}
