using System;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Joystick
{
    /// <summary>
    /// A joystick with a magnet in its lower end: a gimbal, a ball joint, or one that pivots about the chip.
    /// It needs a calibration from the centre and the four ends, or from up to 16 points.
    /// </summary>
    public sealed class Stick : PositionSensor
    {
        // The record's flags hold the dead zone.
        private const double DeadZoneSteps = 500;

        private readonly StickReading _reading;
        private readonly PressDetector _press = new();
        private StickMap _map;
        private double _deadZone;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first update.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public Stick(Mlx90393Sensor sensor)
            : this(new Sampler(sensor))
        {
        }

        /// <summary>Shares a sampler with other uses. Update only one of them at a time.</summary>
        /// <param name="sampler">The sampler.</param>
        public Stick(Sampler sampler)
            : base(sampler, RecordKind.Joystick, new StickReading())
        {
            _reading = (StickReading)base.Reading;
            CatchUp();
        }

        /// <summary>The latest reading.</summary>
        public new StickReading Reading => _reading;

        /// <summary>
        /// The radius around the centre that reads 0, from 0, the default, to 0.5. The outputs rise from 0 at its edge, and still reach 1.
        /// It is saved with the calibration, to the nearest 0.002.
        /// </summary>
        public double DeadZone
        {
            get => _deadZone;
            set
            {
                Require.That(!double.IsNaN(value) && value >= 0 && value <= 0.5, "The dead zone must be from 0 to 0.5.");
                _deadZone = value;
            }
        }

        /// <summary>Notes that the stick now rests at a known position, and is not pushed in. Giving a position again replaces the earlier point.</summary>
        /// <param name="x">What x is to read here, from −1 to 1.</param>
        /// <param name="y">The same for y. On the diagonal of a round gate, both are ±0.707.</param>
        /// <returns>The number of points so far.</returns>
        /// <exception cref="InvalidOperationException">It is not ready for a point, the field is too weak, or it has 16 points. The calibration goes on.</exception>
        public int AddPoint(double x, double y)
        {
            Require.InRange(x, -1, 1, nameof(x));
            Require.InRange(y, -1, 1, nameof(y));
            return TakePoint(x, y, PointSet.Format(x) + " " + PointSet.Format(y));
        }

        /// <inheritdoc/>
        public override void RestoreDefaults()
        {
            base.RestoreDefaults();
            _deadZone = 0;
        }

        internal override PositionStatus Locate(Sample sample)
        {
            StickMap map = _map;
            StickReading reading = _reading;
            PositionStatus status = map.Locate(sample.X, sample.Y, sample.Z, sample.Temperature);
            if (reading.State == PositionStatus.Fault)
            {
                _press.Restart(map.Rise, map.LeanX, map.LeanY);
            }

            double x = map.X;
            double y = map.Y;
            double scale = _deadZone > 0 ? ScaleForDeadZone(Math.Sqrt((x * x) + (y * y))) : 1;
            x = scale > 0 ? scale * x : 0;
            y = scale > 0 ? scale * y : 0;
            reading.OutputX = x > 1 ? 1 : x < -1 ? -1 : x;
            reading.OutputY = y > 1 ? 1 : y < -1 ? -1 : y;
            reading.IsPushedIn = _press.Update(map.Rise, map.LeanX, map.LeanY);
            reading.Microtesla = map.Microtesla;
            return status;
        }

        internal override PositionFit Fit(PointSet points)
        {
            StickFit fit = new(points);
            Use(fit.Map);
            return fit.Report;
        }

        internal override bool MakesSense(Record record) => record.Flags <= DeadZoneSteps / 2 && StickMap.Read(record.Unpack()) != null;

        internal override void Adopt(Record record)
        {
            Use(StickMap.Read(record.Unpack()));
            _deadZone = record.Flags / DeadZoneSteps;
        }

        internal override Record Encode() => Record.Pack(RecordKind.Joystick, (int)((_deadZone * DeadZoneSteps) + 0.5), _map.Words);

        // The rest of the way to the rim is stretched to make up for it. A square gate's corners lie beyond that, and stay where they are.
        private double ScaleForDeadZone(double radius) => radius <= _deadZone ? 0 : radius >= 1 ? 1 : (radius - _deadZone) / ((1 - _deadZone) * radius);

        private void Use(StickMap map)
        {
            _map = map;
            SetCalibrated(Channels.XYZ);
        }
    }
}
