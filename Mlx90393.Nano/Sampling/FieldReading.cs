using System;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// The field that <see cref="Sampler.Update"/> last saw, corrected for the chip's temperature. The object is reused.
    /// Unless the status is ok, the axes throw <see cref="InvalidOperationException"/> rather than give an old value.
    /// </summary>
    public sealed class FieldReading
    {
        private readonly Sample _sample;

        internal FieldReading(Sample sample) => _sample = sample;

        /// <summary>How far the reading can be trusted.</summary>
        public FieldStatus Status => (FieldStatus)_sample.Quality;

        /// <summary>The instant of Y, between X and Z, in milliseconds of the sensor's clock.</summary>
        public long Time => (long)((_sample.Time + (_sample.Quality == SampleQuality.Fault ? 0 : _sample.Skew + 500)) / 1000);

        /// <summary>In microtesla.</summary>
        public double X => Checked(_sample.X);

        /// <summary>In microtesla.</summary>
        public double Y => Checked(_sample.Y);

        /// <summary>In microtesla.</summary>
        public double Z => Checked(_sample.Z);

        /// <summary>The chip's, in °C. It is measured about once a second, whatever uses the sampler. It means nothing if the status is fault.</summary>
        public double Temperature => _sample.Temperature;

        /// <summary>The gain that the sample was taken with. It means nothing if the status is fault.</summary>
        public Gain Gain => _sample.Gain;

        private double Checked(double microtesla) =>
            _sample.Quality == SampleQuality.Good && _sample.Axes == Channels.XYZ ? microtesla : throw new InvalidOperationException("This reading has no field. Check its Status.");
    }
}
