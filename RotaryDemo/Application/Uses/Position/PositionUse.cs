using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>What a slider and a stick have in common: the end of the row, and a calibration from known points.</summary>
    internal abstract class PositionUse : IUse
    {
        protected const string CalibrateHelp = "calibrate points     then each known position, and 'done' or 'cancel'";
        protected const string SaveHelp = "save [force]         keep all this in the sensor, and start in this use";

        private readonly PositionSensor _sensor;
        private readonly PositionReading _reading;
        private readonly RowText _row;
        private readonly Column _field;

        protected PositionUse(PositionSensor sensor, PositionReading reading, Reporter reporter)
        {
            _sensor = sensor;
            _reading = reading;
            _row = new RowText(reporter.Digits, "ok", "beyond", "uncalibrated", "nomagnet", "range", "fault");
            _field = _row.AddColumn(2);
        }

        public abstract string Header { get; }

        public RowText Row => _row;

        public long Time => _reading.Time;

        public bool IsCalibrating => _sensor.IsCalibrating;

        public abstract string[] Help { get; }

        internal RecordState RecordState => _sensor.RecordState;

        /// <summary>How many points the running calibration has.</summary>
        protected int Points { get; private set; }

        protected abstract int PositionColumns { get; }

        protected abstract string PointForm { get; }

        public long Update() => _sensor.Update() ? _reading.Time : Reporter.NoRow;

        public int FormatRow(long time)
        {
            RowText row = _row;
            PositionStatus status = _reading.Status;
            int at = row.PutGainAndStatus(_reading.Gain, (int)status);
            at = status < PositionStatus.Range ? _field.Put(at, _reading.Field / 1000) : row.PutEmpty(at, 1);
            at = status <= PositionStatus.Beyond ? PutPosition(at) : row.PutEmpty(at, PositionColumns);
            return row.PutTime(at, time);
        }

        public virtual string InfoLine(int index) => index switch
        {
            0 => "calibration: " + (_sensor.IsCalibrated ? "from known points" : "none"),
            1 => "record: " + Words.For(RecordState),
            _ => null,
        };

        public bool IsTooEarly(Command command) => command.Name == "point" && IsCalibrating && !_sensor.IsReadyForPoint;

        public bool LacksPositionFor(Command command) => false;

        public virtual string Run(Command command) => command.Name switch
        {
            "calibrate" => Start(command),
            "point" => TakePoint(command),
            "done" => Finish(command),
            "cancel" => Cancel(command),
            "save" when !_sensor.IsCalibrated && !IsCalibrating => "error save: there is no calibration yet",
            "save" => Calibrations.Save(command, _sensor.Save, IsCalibrating, _sensor.Sampler.Fault),
            _ => Command.Unknown,
        };

        public virtual string TranslatePress(Press press) => press != Press.None && IsCalibrating ? "cancel" : null;

        public void RestoreDefaults() => _sensor.RestoreDefaults();

        /// <summary>Writes the position's columns so that they end here, and returns where they start.</summary>
        protected abstract int PutPosition(int end);

        /// <summary>Takes the point, and returns how many there are and the point as text.</summary>
        protected abstract int AddPoint(Command command, out string point);

        /// <summary>An error of the position, with its unit.</summary>
        protected abstract string ErrorText(double error);

        private string Start(Command command)
        {
            if (command.ArgumentCount != 1 || command.Argument(0) != "points")
            {
                throw Command.Malformed("calibrate points");
            }

            Calibrations.RequireCanStart(IsCalibrating, _sensor.Sampler.Fault);
            _sensor.Calibrate();
            Points = 0;
            return "ok calibrate points: at each known position type '" + PointForm + "', and then 'done'";
        }

        private string TakePoint(Command command)
        {
            Calibrations.RequirePoints(IsCalibrating);
            Points = AddPoint(command, out string point);
            return "ok point " + Points.ToString() + ": " + point;
        }

        private string Finish(Command command)
        {
            command.ExpectNoArguments();
            Calibrations.RequirePoints(IsCalibrating);
            PositionFit fit = _sensor.FinishCalibration();
            return "ok calibrated: estimated error " + ErrorText(fit.ExpectedError) + "; 'save' keeps it" + (fit.Advice == null ? string.Empty : ". " + fit.Advice);
        }

        private string Cancel(Command command)
        {
            Calibrations.RequireCanCancel(command, IsCalibrating);
            _sensor.CancelCalibration();
            return "ok cancel";
        }
    }
}
