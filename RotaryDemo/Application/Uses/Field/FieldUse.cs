using Mlx90393.Nano;
using Mlx90393.Nano.Sampling;

namespace RotaryDemo
{
    /// <summary><c>sense field</c>: the three axes and the temperature as they are, for trying a magnet and the chip's settings.</summary>
    internal sealed class FieldUse : IUse
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly Sampler _sampler;
        private readonly FieldReading _reading;
        private readonly Listing _listing;
        private readonly RowText _row;
        private readonly Column _x;
        private readonly Column _y;
        private readonly Column _z;
        private readonly Column _temperature;

        internal FieldUse(Mlx90393Sensor sensor, Sampler sampler, Reporter reporter, Listing listing)
        {
            _sensor = sensor;
            _sampler = sampler;
            _reading = sampler.Reading;
            _listing = listing;
            _row = new RowText(reporter.Digits, "ok", "range", "fault");
            _x = _row.AddColumn(2);
            _y = _row.AddColumn(2);
            _z = _row.AddColumn(2);
            _temperature = _row.AddColumn(1);
        }

        public string Header => "time_ms,bx_ut,by_ut,bz_ut,temp_c,gain,status";

        public RowText Row => _row;

        public long Time => _reading.Time;

        public bool IsCalibrating => false;

        public string[] Help => new[]
        {
            "gain auto|0..7       0 has the widest range, 7 the finest step",
            "resolution 0..3      each doubles the step; 0 and 1 wrap",
            "regs                 the settings registers, decoded",
        };

        private string GainText => _sampler.AutomaticGain ? "auto" : ((int)_sampler.Gain).ToString();

        public long Update() => _sampler.Update() ? _reading.Time : Reporter.NoRow;

        public int FormatRow(long time)
        {
            RowText row = _row;
            FieldReading reading = _reading;
            FieldStatus status = reading.Status;
            int at = row.PutGainAndStatus(reading.Gain, (int)status);
            at = status == FieldStatus.Fault ? row.PutEmpty(at, 1) : _temperature.Put(at, reading.Temperature);
            if (status == FieldStatus.Ok)
            {
                at = _z.Put(at, reading.Z);
                at = _y.Put(at, reading.Y);
                at = _x.Put(at, reading.X);
            }
            else
            {
                at = row.PutEmpty(at, 3);
            }

            return row.PutTime(at, time);
        }

        public string InfoLine(int index) => index switch
        {
            0 => "gain: " + GainText,
            1 => "resolution: " + ((int)_sampler.Resolution).ToString(),
            _ => null,
        };

        public bool IsTooEarly(Command command) => false;

        public bool LacksPositionFor(Command command) => false;

        public string Run(Command command) => command.Name switch
        {
            "gain" => SetGain(command),
            "resolution" => SetResolution(command),
            "regs" => ListRegisters(command),
            _ => Command.Unknown,
        };

        public string TranslatePress(Press press) => null;

        public void RestoreDefaults() => _sampler.RestoreDefaults();

        private string SetGain(Command command)
        {
            command.Expect(1, "gain auto|0..7");
            if (command.Argument(0) == "auto")
            {
                _sampler.AutomaticGain = true;
            }
            else
            {
                _sampler.Gain = (Gain)command.Number(0, 0, 7, "the gain, if not 'auto',");
            }

            return "ok gain " + GainText;
        }

        private string SetResolution(Command command)
        {
            command.Expect(1, "resolution 0..3");
            int resolution = command.Number(0, 0, 3, "the resolution");
            _sampler.Resolution = (Resolution)resolution;
            return "ok resolution " + resolution.ToString() + (resolution < 2 ? "; warning: a field beyond the range wraps, and still reads ok" : string.Empty);
        }

        private string ListRegisters(Command command)
        {
            command.ExpectNoArguments();
            return _sampler.Fault == null
                ? _listing.Open("ok regs", new RegisterReport(_sensor.GetSettings()).Line)
                : "error regs: " + _sampler.Fault.Message;
        }
    }
}
