using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Linear
{
    /// <summary>The position of a magnet that moves past the chip: a fader, a pedal, a valve or a float. It needs a calibration from 2 to 16 known points.</summary>
    public sealed class Slider : PositionSensor
    {
        // In millimetres. The record has room for no more.
        private const int Farthest = 4000;

        private readonly SliderReading _reading;
        private SliderMap _map;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first update.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public Slider(Mlx90393Sensor sensor)
            : this(new Sampler(sensor))
        {
        }

        /// <summary>Shares a sampler with other uses. Update only one of them at a time.</summary>
        /// <param name="sampler">The sampler.</param>
        public Slider(Sampler sampler)
            : base(sampler, RecordKind.Linear, new SliderReading())
        {
            _reading = (SliderReading)base.Reading;
            CatchUp();
        }

        /// <summary>The latest reading.</summary>
        public new SliderReading Reading => _reading;

        /// <summary>Notes that the magnet now rests at a known position. Giving a position again replaces the earlier point.</summary>
        /// <param name="millimetres">What this position is to read, from −4,000 to 4,000.</param>
        /// <returns>The number of points so far.</returns>
        /// <exception cref="System.InvalidOperationException">It is not ready for a point, the field is too weak, or it has 16 points. The calibration goes on.</exception>
        public int AddPoint(double millimetres)
        {
            Require.InRange(millimetres, -Farthest, Farthest, nameof(millimetres));
            return TakePoint(millimetres, 0, PointSet.Format(millimetres) + " mm");
        }

        internal override PositionStatus Locate(Sample sample)
        {
            PositionStatus status = _map.Locate(sample.X, sample.Y, sample.Z);
            _reading.Millimetres = _map.Millimetres;
            _reading.Microtesla = _map.Microtesla;
            return status;
        }

        internal override PositionFit Fit(PointSet points)
        {
            SliderFit fit = new(points);
            Use(fit.Map);
            return fit.Report;
        }

        internal override bool MakesSense(Record record) => SliderMap.Read(record) != null;

        internal override void Adopt(Record record) => Use(SliderMap.Read(record));

        internal override Record Encode() => _map.Record;

        // Two axes convert in two thirds of the time.
        private void Use(SliderMap map)
        {
            _map = map;
            SetCalibrated(Channels.XYZ & ~(map.UnusedAxis == 0 ? Channels.X : map.UnusedAxis == 1 ? Channels.Y : Channels.Z));
        }
    }
}
