namespace Mlx90393.Nano.Rotary
{
    /// <summary>What the sampler is to do. It follows from the encoder's settings. Times are in microseconds.</summary>
    internal sealed class SamplingPlan
    {
        /// <summary>From one reading to the next, or 0 for as fast as possible.</summary>
        internal readonly int RowPeriod;

        internal readonly bool Bursts;

        /// <summary>The one in use, or null.</summary>
        internal readonly Calibration Calibration;

        /// <summary>The two axes that give the angle.</summary>
        internal readonly Channels Pair;

        /// <summary>Those two, or all three during a calibration.</summary>
        internal readonly Channels Converted;

        /// <summary>Whether the shortest filter stands in for the user's.</summary>
        internal readonly bool ShortensFilter;

        // A burst never lets the processor sleep, which a lower rate is meant to.
        private const int SlowestBurst = 50;

        // The limits of the period at rest. A magnet that starts to move must not make half a turn unseen.
        private const int ShortestRest = 20_000;
        private const int LongestRest = 50_000;

        internal SamplingPlan(int rate, bool wantsBurst, Calibration calibration, bool calibrates, bool bearsNoise = false)
        {
            RowPeriod = rate == RotaryEncoder.MaxRate ? 0 : 1_000_000 / rate;
            Bursts = wantsBurst && !calibrates && (rate == RotaryEncoder.MaxRate || rate >= SlowestBurst);
            Calibration = calibration;
            Pair = calibration == null ? Channels.XY : calibration.Axes;
            Converted = calibrates ? Channels.XYZ : Pair;
            ShortensFilter = bearsNoise;
        }

        /// <summary>From one single measurement to the next while the magnet moves, or 0 for as fast as possible.</summary>
        internal int SamplePeriod => Bursts ? 0 : RowPeriod < Pacer.TrackingPeriod ? RowPeriod : Pacer.TrackingPeriod;

        /// <summary>Whether samples can come faster than readings are wanted.</summary>
        internal bool ThinsRows => RowPeriod > SamplePeriod || IsUneven;

        /// <summary>The speed is smoothed over 60 ms, so readings may share one: two at the default rate, and more above it.</summary>
        internal int SpeedInterval => RowPeriod < Pacer.TrackingPeriod ? 4 * Pacer.TrackingPeriod : 17 * Pacer.TrackingPeriod / 10;

        private bool IsUneven => Converted != Pair && SamplePeriod == Pacer.TrackingPeriod;

        /// <summary>What varies the period on a board that takes this long for a sample, or null if it is fixed.</summary>
        internal Tempo CreateTempo(int sampleTime)
        {
            if (IsUneven || Bursts || RowPeriod < ShortestRest)
            {
                return IsUneven ? new Tempo(0) : null;
            }

            // At rest the samples take about a tenth of the processor's time, and a whole number of them make a reading.
            int period = 9 * sampleTime;
            period = period < ShortestRest ? ShortestRest : period > LongestRest ? LongestRest : period;
            int samplesPerRow = (RowPeriod + (period / 2)) / period;
            return new Tempo(RowPeriod / (RowPeriod > samplesPerRow * LongestRest ? samplesPerRow + 1 : samplesPerRow));
        }
    }
}
