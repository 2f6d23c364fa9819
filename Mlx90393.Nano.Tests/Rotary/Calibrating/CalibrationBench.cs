using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>Feeds a calibration with samples of a field, with no chip and no encoder between them.</summary>
    public sealed class CalibrationBench
    {
        private readonly Sample _sample = new();
        private long _random = 1;

        public CalibrationBench(CalibrationMethod method, IField field, int noMagnet = 2000)
        {
            Field = field;
            Run = new CalibrationRun(Now, new FieldLimits(noMagnet), method);
        }

        public CalibrationRun Run { get; }

        public IField Field { get; set; }

        /// <summary>In microseconds.</summary>
        public long Now { get; private set; } = 500_000;

        /// <summary>In microseconds, from one sample to the next.</summary>
        public int Interval { get; set; } = 10_000;

        /// <summary>In microseconds, from one axis to the next. It starts as at the default filter, which is harder than the shortest.</summary>
        public int Skew { get; set; } = 2243;

        /// <summary>In microseconds: the most that is added to an interval.</summary>
        public int Unevenness { get; set; }

        /// <summary>In microseconds: the most that a sample's time is wrong by.</summary>
        public int TimeError { get; set; }

        /// <summary>In microtesla RMS.</summary>
        public double Noise { get; set; }

        /// <summary>How often the run has reported a change.</summary>
        public int Changes { get; private set; }

        public Calibration Result => Run.Result;

        internal SampleQuality Quality { get; set; }

        /// <summary>The angle that a calibration gives for a field at rest, by the formula in its documentation.</summary>
        public static double AngleOf(Calibration calibration, double x, double y, double z)
        {
            double cosine = ((calibration.Axes & Channels.X) != 0 ? x : y) - calibration.OffsetX;
            double leaning = (((calibration.Axes & Channels.Z) != 0 ? z : y) - calibration.OffsetY) / calibration.GainRatio;
            double lean = calibration.NonOrthogonality * Math.PI / 180;
            return calibration.Linearize(Math.Atan2((leaning - (cosine * Math.Sin(lean))) / Math.Cos(lean), cosine) * 180 / Math.PI);
        }

        /// <summary>What a field at rest reads as after a run from known points, give or take whole turns.</summary>
        public double Reads(double x, double y, double z) =>
            (Run.Alignment.Direction == Direction.Clockwise ? -1 : 1) * (AngleOf(Result, x, y, z) - Run.Alignment.Zero);

        /// <summary>Takes so many samples.</summary>
        public void Feed(int samples = 1)
        {
            for (int i = 0; i < samples; i++)
            {
                Now += Interval + (Unevenness == 0 ? 0 : (int)(Unevenness * Draw()));
                Field.Sample(Now, out _sample.X, out _, out _);
                Field.Sample(Now + Skew, out _, out _sample.Y, out _);
                Field.Sample(Now + Skew + Skew, out _, out _, out _sample.Z);
                if (Noise > 0)
                {
                    _sample.X += Noise * Bell();
                    _sample.Y += Noise * Bell();
                    _sample.Z += 1.5 * Noise * Bell();
                }

                _sample.Time = Now + (TimeError == 0 ? 0 : TimeError * ((2 * Draw()) - 1));
                _sample.Skew = Skew;
                _sample.Quality = Quality;
                Changes += Run.Take(_sample) ? 1 : 0;
            }
        }

        /// <summary>Lets so many samples be clipped.</summary>
        public void Clip(int samples)
        {
            for (int i = 0; i < samples; i++)
            {
                Now += Interval;
                Changes += Run.Take(new Sample { Quality = SampleQuality.Clipped, Time = Now }) ? 1 : 0;
            }
        }

        /// <summary>Takes samples until the run ends or so many seconds have passed, and returns its state.</summary>
        public CalibrationState Complete(double seconds = 30)
        {
            double end = Now + (1e6 * seconds);
            while (Run.State == CalibrationState.Running && Now < end)
            {
                Feed();
            }

            return Run.State;
        }

        // From 0 to 1, and the same on every runtime.
        private double Draw()
        {
            _random = _random * 48_271 % int.MaxValue;
            return _random / (double)int.MaxValue;
        }

        // Roughly normal, with an RMS of 1.
        private double Bell() => 2 * (Draw() + Draw() + Draw() - 1.5);
    }
}
