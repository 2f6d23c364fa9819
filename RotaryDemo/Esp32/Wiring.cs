namespace RotaryDemo.Esp32
{
    /// <summary>How the sensor and the UART are connected. Edit this file to suit your board. Pins are GPIO numbers.</summary>
    public static class Wiring
    {
        public const int I2cBus = 1;
        public const int I2cAddress = 0x0C;
        public const int SdaPin = 21;
        public const int SclPin = 22;

        public const int SpiBus = 1;
        public const int SpiClockHz = 5_000_000;
        public const int MosiPin = 23;
        public const int MisoPin = 19;
        public const int SckPin = 18;
        public const int ChipSelectPin = 5;

        public const int IntPin = 4;

        // COM1 belongs to the debugger. GPIO 16 and 17, the usual choice, belong to the PSRAM on WROVER modules.
        public const string Port = "COM2";
        public const int TxPin = 25;
        public const int RxPin = 26;

        // These three are properties so that the virtual board can try each choice on the same program.
        public static bool UseI2c { get; set; } = true;

        public static bool UseIntPin { get; set; } = true;

        public static int BaudRate { get; set; } = 115200;
    }
}
