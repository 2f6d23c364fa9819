namespace Mlx90393.Nano.Protocol
{
    /// <summary>The first byte of each command (datasheet §15.1). The first four carry the channels in their low bits.</summary>
    internal static class Opcode
    {
        internal const int StartBurst = 0x10;
        internal const int StartWakeOnChange = 0x20;
        internal const int StartSingle = 0x30;
        internal const int ReadMeasurement = 0x40;
        internal const int ReadRegister = 0x50;
        internal const int WriteRegister = 0x60;
        internal const int Exit = 0x80;
        internal const int Recall = 0xD0;
        internal const int Store = 0xE0;
        internal const int Reset = 0xF0;
    }
}
