using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>
    /// The two readers on a <see cref="Board"/>. The field at the chip rises by a microtesla each microsecond,
    /// so each axis of a sample tells when it was really converted.
    /// </summary>
    internal sealed class ReaderBench : IField
    {
        internal readonly ChipClock ChipClock = new();
        internal readonly Pacer Pacer;
        internal readonly InterruptPolicy Interrupts;
        internal readonly ClockMeasurement Measurement;
        internal readonly SingleReader Singles;
        internal readonly BurstReader Burst;
        internal readonly Sample Last = new();

        private const int Ramp = 100_000;

        private readonly BoardPace _pace;
        private readonly SensorSetup _setup;
        private IResultReader _reader;
        private SampleDecoder _decoder;

        internal ReaderBench(int callTime, int clockError = 0, bool isCoarse = false, bool hasPin = true, bool spi = false)
        {
            Board = new Board(callTime, this, isCoarse, hasPin, spi);
            Board.Chip.Traits.ClockErrorPercent = clockError;
            Mlx90393Sensor sensor = Board.Sensor;
            _pace = Board.PaceOf(callTime);
            _setup = new SensorSetup(sensor);
            Pacer = new Pacer(sensor.Clock);
            Interrupts = new InterruptPolicy(sensor.Pin, sensor.Clock, _pace, Board.Notices.Hear);
            Measurement = new ClockMeasurement(sensor, ChipClock, Interrupts, _pace);
            Singles = new SingleReader(sensor, Pacer, ChipClock, Interrupts, _pace);
            Burst = new BurstReader(sensor, ChipClock, Interrupts, _pace);
            _setup.Apply(Gain.Level0);
        }

        internal Board Board { get; }

        /// <summary>How much later the first axis of the last sample was converted than its time says, in microseconds.</summary>
        internal double Error => Within(Last.First - Last.FirstTime);

        internal int PinFailures => Board.Notices.Count(RotaryNotice.InterruptFailed);

        public void Sample(long time, out double x, out double y, out double z) => x = y = z = Within(time);

        internal void MeasureClock()
        {
            _setup.Suspend();
            Measurement.Run();
        }

        /// <summary>Tells the readers the chip's true clock, as a perfect measurement would.</summary>
        internal ReaderBench KnowingTheClock()
        {
            ChipClock.Measure(100 + Board.Chip.Traits.ClockErrorPercent, 100);
            return this;
        }

        internal void StartSingles(int period, DigitalFilter filter = DigitalFilter.Filter5) => Start(Singles, period, filter);

        internal void StartBurst(DigitalFilter filter) => Start(Burst, 0, filter);

        /// <summary>Reads a sample, as the sampler does. Returns false if the reader gives up.</summary>
        internal bool TryRead()
        {
            bool works = _reader.Read(_decoder.Reply, Last);
            _decoder.Decode(Last);
            if (_reader == Singles && Pacer.Overlaps)
            {
                Singles.Convert();
            }

            return works;
        }

        /// <summary>Reads samples whose times must be within a tolerance of the truth, and returns the mean time between them.</summary>
        /// <param name="count">At least two.</param>
        /// <param name="tolerance">In microseconds.</param>
        /// <param name="work">How long the processor is busy with each.</param>
        internal double ExpectTrueTimes(int count, int tolerance, int work = 0)
        {
            double first = 0;
            for (int i = 0; i < count; i++)
            {
                double before = Last.FirstTime;
                Assert.IsTrue(TryRead(), "The reader gave up.");
                Assert.IsTrue(Last.FirstTime > before, "The time did not go on.");
                Expect.Near(0, Error, tolerance, "The time of the first axis");
                Expect.Near(Within(Last.Second - Last.First), Last.SecondDelay, 6 + (Last.SecondDelay / 100), "The delay of the second");
                first = i == 0 ? Last.FirstTime : first;
                Board.Pass(work);
            }

            return (Last.FirstTime - first) / (count - 1);
        }

        private static double Within(double value) => value - (Ramp * Angles.Nearest(value / Ramp));

        private void Start(IResultReader reader, int period, DigitalFilter filter)
        {
            _setup.Filter = filter;
            int axisTime = Timing.Axis(_setup.Apply(Gain.Level0));
            _decoder = new SampleDecoder(Board.Sensor.Scale, Channels.XY, Channels.XY);
            Pacer.SetPeriod(period);
            Pacer.Restart();
            (_reader = reader).Start(Channels.XY, axisTime);
        }
    }
}
