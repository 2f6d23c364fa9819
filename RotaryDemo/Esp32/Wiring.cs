namespace RotaryDemo.Esp32
{
    /// <summary>
    /// How the sensor, the UART and the button are connected. Edit this file to suit your board.
    /// The values are properties, so that the virtual board can try each choice on the same program.
    /// </summary>
    public static class Wiring
    {
        /// <summary>The pin that <see cref="Chip"/> lists for an ESP32, S3 or C3. Put a GPIO number in its place to use your own.</summary>
        public const int Auto = -1;

        /// <summary>False selects SPI.</summary>
        public static bool UseI2c { get; set; } = true;

        public static int I2cBus { get; set; } = 1;

        public static int I2cAddress { get; set; } = 0x0C;

        /// <summary>Whether to probe 0x0C to 0x1B if nothing answers at <see cref="I2cAddress"/>.</summary>
        public static bool SearchesAddress { get; set; } = true;

        public static int SdaPin { get; set; } = Auto;

        public static int SclPin { get; set; } = Auto;

        public static int SpiBus { get; set; } = 1;

        public static int SpiClockHz { get; set; } = 5_000_000;

        public static int MosiPin { get; set; } = Auto;

        public static int MisoPin { get; set; } = Auto;

        public static int SckPin { get; set; } = Auto;

        public static int ChipSelectPin { get; set; } = Auto;

        public static bool UseIntPin { get; set; } = true;

        public static int IntPin { get; set; } = Auto;

        /// <summary>COM1 carries the debugger and the debug console.</summary>
        public static string Port { get; set; } = "COM2";

        public static int BaudRate { get; set; } = 115200;

        public static int TxPin { get; set; } = Auto;

        public static int RxPin { get; set; } = Auto;

        public static bool UseButton { get; set; } = true;

        /// <summary>A button to ground. The default is a dev kit's BOOT button.</summary>
        public static int ButtonPin { get; set; } = Auto;

        /// <summary>Whether the first start writes Melexis' rotary settings to the sensor's NVRAM, which needs 3.3 V or more.</summary>
        public static bool StoresBaseSettings { get; set; } = true;

        /// <summary>Commands that run at each start, before the first row. For example: <c>{ "rate 50", "checksum on", "near 0" }</c>.</summary>
        public static string[] StartUpCommands { get; set; } = { };
    }
}
