namespace Mlx90393.Nano.Protocol
{
    /// <summary>Masks for the status byte (datasheet §15.2).</summary>
    internal static class StatusBits
    {
        internal const int Error = (int)ChipStatus.Error;
        internal const int Reset = (int)ChipStatus.Reset;
        internal const int Single = (int)Mode.Single;
        internal const int Continuous = (int)(Mode.Burst | Mode.WakeOnChange);
        internal const int Modes = Continuous | Single;

        /// <summary>D1:D0, the number of words less one. They mean something only after RM and RR.</summary>
        internal const int Length = 0x03;

        /// <summary>Three modes at once is a floating data line, not a status. It stands for a failed transfer too.</summary>
        internal const int NoAnswer = 0xFF;
    }
}
