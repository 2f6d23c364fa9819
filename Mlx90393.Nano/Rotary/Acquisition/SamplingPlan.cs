namespace Mlx90393.Nano.Rotary
{
    /// <summary>What the sampler is to do. It follows from the encoder's settings.</summary>
    internal sealed class SamplingPlan
    {
        /// <summary>From one reading to the next, in microseconds, or 0 for as fast as possible.</summary>
        internal readonly int RowPeriod;

        internal readonly bool Bursts;

        /// <summary>The two axes that give the angle.</summary>
        internal readonly Channels Pair;

        /// <summary>Those two, or all three.</summary>
        internal readonly Channels Converted;

        // A burst never lets the processor sleep, which a lower rate is meant to.
        private const int SlowestBurst = 50;

        internal SamplingPlan(int rate, bool wantsBurst, Channels pair, bool allAxes)
        {
            RowPeriod = rate == RotaryEncoder.MaxRate ? 0 : 1_000_000 / rate;
            Bursts = wantsBurst && (rate == RotaryEncoder.MaxRate || rate >= SlowestBurst);
            Pair = pair;
            Converted = allAxes ? Channels.XYZ : pair;
        }

        /// <summary>Whether samples come faster than readings are wanted.</summary>
        internal bool ThinsRows => RowPeriod > (Bursts ? 0 : Pacer.TrackingPeriod);
    }
}
