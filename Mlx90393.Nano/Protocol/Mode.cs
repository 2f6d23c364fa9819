namespace Mlx90393.Nano.Protocol
{
    /// <summary>The ways of measuring. The three that the chip reports have the value of their status bit.</summary>
    internal enum Mode
    {
        Idle = 0,
        Trigger = 1,
        Single = ChipStatus.SingleMeasurement,
        WakeOnChange = ChipStatus.WakeOnChange,
        Burst = ChipStatus.Burst,
    }
}
