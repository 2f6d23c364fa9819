namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// What the encoder last saw. The object is reused for each sample. Without <see cref="HasAngle"/>,
    /// <see cref="Angle"/> and <see cref="Rpm"/> throw <see cref="System.InvalidOperationException"/> rather than give an old value.
    /// </summary>
    public sealed class RotaryReading
    {
        internal RotaryStatus State = RotaryStatus.Fault;
        internal long Milliseconds;
        internal double Degrees;
        internal long WholeTurns;
        internal double Speed;
        internal double Microtesla;
        internal Gain GainUsed;

        internal RotaryReading()
        {
        }

        /// <summary>How far the reading can be trusted.</summary>
        public RotaryStatus Status => State;

        /// <summary>Whether the status is ok, weak or strong.</summary>
        public bool HasAngle => State < RotaryStatus.NoMagnet;

        /// <summary>
        /// The instant that the angle belongs to, in milliseconds of the sensor's clock: a whole millisecond
        /// during the sample's conversion. It never steps back.
        /// </summary>
        public long Time => Milliseconds;

        /// <summary>In degrees, from 0 up to but not including 360.</summary>
        public double Angle => State < RotaryStatus.NoMagnet ? Degrees : NoAngle();

        /// <summary>Signed whole turns: the position is 360 × turns + angle. Without an angle it keeps its last value.</summary>
        public long Turns => WholeTurns;

        /// <summary>The signed speed in turns a minute, smoothed over about 60 ms.</summary>
        public double Rpm => State < RotaryStatus.NoMagnet ? Speed : NoAngle();

        /// <summary>The norm of the XY field in microtesla, or 0 if the status is range or fault.</summary>
        public double Field => Microtesla;

        /// <summary>The gain that the sample was taken with. It means nothing if the status is fault.</summary>
        public Gain Gain => GainUsed;

        /// <summary>Takes all but the position and the speed, and returns the instant that the angle is to belong to, in microseconds.</summary>
        internal double Show(double time, RotaryStatus status, double field, Gain gain)
        {
            State = status;
            return Advance(time, status < RotaryStatus.Range ? field : 0, gain);
        }

        /// <summary>The same, with the status of the last.</summary>
        internal double Advance(double time, double field, Gain gain)
        {
            // The nearest millisecond. One that has been used already gives way to the next, if that is near enough too.
            long last = Milliseconds;
            long nearest = (long)((time + 500) / 1000);
            Microtesla = field;
            GainUsed = gain;
            long shown = nearest > last ? nearest : time >= 1000.0 * last ? last + 1 : last;
            Milliseconds = shown;
            return 1000.0 * shown;
        }

        private static double NoAngle() => throw new System.InvalidOperationException("This reading has no angle. Check HasAngle.");
    }
}
