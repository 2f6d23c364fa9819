namespace RotaryDemo.Stm32
{
    /// <summary>
    /// How the sensor, the UART and the button are connected on the STM32F769I Discovery. Edit this file to suit your board.
    /// The image fixes the pins of each bus. Other pins are numbered 16 × port + pad, with port A = 0.
    /// The values are properties, so that the virtual board can try each choice on the same program.
    /// </summary>
    public static class Wiring
    {
        /// <summary>False selects SPI.</summary>
        public static bool UseI2c { get; set; } = true;

        /// <summary>SCL on PB8 (D15), SDA on PB9 (D14).</summary>
        public static int I2cBus { get; set; } = 1;

        public static int I2cAddress { get; set; } = 0x0C;

        /// <summary>Whether to probe 0x0C to 0x1B if nothing answers at <see cref="I2cAddress"/>.</summary>
        public static bool SearchesAddress { get; set; } = true;

        /// <summary>SCK on PA12 (D13), MISO on PB14 (D12), MOSI on PB15 (D11).</summary>
        public static int SpiBus { get; set; } = 2;

        public static int SpiClockHz { get; set; } = 5_000_000;

        /// <summary>PA11 (D10).</summary>
        public static int ChipSelectPin { get; set; } = 11;

        public static bool UseIntPin { get; set; } = true;

        /// <summary>PJ1 (D2).</summary>
        public static int IntPin { get; set; } = (16 * 9) + 1;

        /// <summary>TX on PC6 (D1), RX on PC7 (D0).</summary>
        public static string Port { get; set; } = "COM6";

        public static int BaudRate { get; set; } = 115200;

        public static bool UseButton { get; set; } = true;

        /// <summary>A button to 3.3 V. The default, 0, is PA0: the blue user button.</summary>
        public static int ButtonPin { get; set; }

        /// <summary>Whether the first start writes Melexis' rotary settings to the sensor's NVRAM, which needs 3.3 V or more.</summary>
        public static bool StoresBaseSettings { get; set; } = true;

        /// <summary>Commands that run at each start, before the first row. For example: <c>{ "rate 50", "checksum on", "near 0" }</c>.</summary>
        public static string[] StartUpCommands { get; set; } = { };
    }
}
