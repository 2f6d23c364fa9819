using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>The lines of <c>regs</c>: the settings registers by the datasheet's names, and what follows from them.</summary>
    internal sealed class RegisterReport
    {
        private readonly Mlx90393Settings _settings;

        internal RegisterReport(Mlx90393Settings settings) => _settings = settings;

        internal string Line(int index) => index switch
        {
            0 => Word(0) + Bits("BIST", 0, 8, 1) + Bits("Z_SERIES", 0, 7, 1) + Bits("GAIN_SEL", 0, 4, 3) + " HALLCONF=" + Words.Hex(_settings.GetWord(0) & 15, 1),
            1 => Word(1) + Bits("TRIG_INT_SEL", 1, 15, 1) + Bits("COMM_MODE", 1, 13, 2) + Bits("WOC_DIFF", 1, 12, 1) + Bits("EXT_TRIG", 1, 11, 1),
            2 => Word(1) + Bits("TCMP_EN", 1, 10, 1) + Bits("BURST_SEL", 1, 6, 4) + Bits("BURST_DATA_RATE", 1, 0, 6),
            3 => Word(2) + Bits("OSR2", 2, 11, 2) + Bits("RES_Z", 2, 9, 2) + Bits("RES_Y", 2, 7, 2) + Bits("RES_X", 2, 5, 2) + Bits("DIG_FILT", 2, 2, 3) + Bits("OSR", 2, 0, 2),
            4 => Word(3) + Bits("SENS_TC_HT", 3, 8, 8) + Bits("SENS_TC_LT", 3, 0, 8),
            5 => Word(4) + " OFFSET_X, " + Word(5) + " OFFSET_Y, " + Word(6) + " OFFSET_Z",
            6 => Word(7) + " WOXY_THRESHOLD, " + Word(8) + " WOZ_THRESHOLD",
            7 => Word(9) + " WOT_THRESHOLD",
            8 => "XY" + Scale(Channels.X),
            9 => "Z" + Scale(Channels.Z),
            10 => "conversion: " + Words.Number(_settings.GetConversionMicroseconds(Channels.XYZ) / 1000.0, 2) + " ms for X, Y and Z",
            _ => null,
        };

        private string Word(int address) => Words.Hex(address, 2) + "=" + Words.Hex(_settings.GetWord(address), 4);

        private string Bits(string name, int address, int shift, int width) => " " + name + "=" + ((_settings.GetWord(address) >> shift) & ((1 << width) - 1)).ToString();

        private string Scale(Channels axis) => ": range " + ((int)(_settings.GetRange(axis) + 0.5)).ToString() + " uT, step " + Words.Number(_settings.GetStep(axis), 3) + " uT";
    }
}
