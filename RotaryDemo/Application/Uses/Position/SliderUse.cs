using Mlx90393.Nano.Linear;

namespace RotaryDemo
{
    /// <summary><c>sense linear</c>: where a slider is.</summary>
    internal sealed class SliderUse : PositionUse
    {
        private const int LargestPosition = 100_000;

        private readonly Slider _slider;
        private readonly SliderReading _reading;

        internal SliderUse(Slider slider, Reporter reporter)
            : base(slider, slider.Reading, reporter)
        {
            _slider = slider;
            _reading = slider.Reading;
        }

        public override string Header => "time_ms,position_mm,field_mt,gain,status";

        public override string[] Help => new[] { CalibrateHelp, "point MM             say where the slider is: at both ends, and between", SaveHelp };

        protected override string PointForm => "point MM";

        protected override int PutPosition(RowText row, int end) => _reading.HasPosition ? row.PutColumn(end, _reading.Position, 3) : row.PutEmpty(end, 1);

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
