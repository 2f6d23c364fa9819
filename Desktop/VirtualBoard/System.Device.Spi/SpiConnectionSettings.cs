namespace System.Device.Spi
{
    public enum SpiMode
    {
        Mode0,
        Mode1,
        Mode2,
        Mode3,
    }

    public enum DataFlow
    {
        MsbFirst,
        LsbFirst,
    }

    public sealed class SpiConnectionSettings
    {
        public SpiConnectionSettings(int busId, int chipSelectLine = -1)
        {
            BusId = busId;
            ChipSelectLine = chipSelectLine;
        }

        public int BusId { get; set; }

        public int ChipSelectLine { get; set; }

        public SpiMode Mode { get; set; }

        public int ClockFrequency { get; set; } = 500_000;

        public DataFlow DataFlow { get; set; }

        internal SpiConnectionSettings Copy() =>
            new SpiConnectionSettings(BusId, ChipSelectLine) { Mode = Mode, ClockFrequency = ClockFrequency, DataFlow = DataFlow };
    }
}
