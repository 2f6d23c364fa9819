namespace Mlx90393.Nano.Positioning
{
    /// <summary>
    /// What a slider or a stick last saw. The object is reused for each sample.
    /// Without <see cref="HasPosition"/>, a position throws <see cref="System.InvalidOperationException"/> rather than give an old value.
    /// </summary>
    public abstract class PositionReading
    {
        internal PositionStatus State = PositionStatus.Fault;
        internal long Milliseconds;
        internal double Microtesla;
        internal Gain GainUsed;

        internal PositionReading()
        {
        }

        /// <summary>How far the reading can be trusted.</summary>
        public PositionStatus Status => State;

        /// <summary>Whether the status is ok or beyond.</summary>
        public bool HasPosition => State <= PositionStatus.Beyond;

        /// <summary>When the sample was taken, in milliseconds of the sensor's clock.</summary>
        public long Time => Milliseconds;

        /// <summary>The norm of the field in microtesla, or 0 if the status is range or fault. A calibrated slider counts only its two axes.</summary>
        public double Field => Microtesla;

        /// <summary>The gain that the sample was taken with. It means nothing if the status is fault.</summary>
        public Gain Gain => GainUsed;

        internal double IfKnown(double position) =>
            State <= PositionStatus.Beyond ? position : throw new System.InvalidOperationException("This reading has no position. Check HasPosition.");
    }
}
