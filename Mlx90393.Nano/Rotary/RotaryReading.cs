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
        /// The instant that the angle belongs to, in milliseconds of the sensor's clock: the whole millisecond
        /// nearest to the conversion of X. It never steps back.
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

        private static double NoAngle() => throw new System.InvalidOperationException("This reading has no angle. Check HasAngle.");
    }
}
