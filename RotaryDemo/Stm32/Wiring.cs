namespace RotaryDemo.Stm32
{
    /// <summary>
    /// How the sensor and the UART are connected to the STM32F769I Discovery. Edit this file to suit your board.
    /// The image fixes the pins of each bus. Other pins are numbered 16 × port + pad, with port A = 0.
    /// </summary>
    public static class Wiring
    {
        // SCL on PB8 (D15), SDA on PB9 (D14).
        public const int I2cBus = 1;
        public const int I2cAddress = 0x0C;

        // SCK on PA12 (D13), MISO on PB14 (D12), MOSI on PB15 (D11), chip select on PA11 (D10).
        public const int SpiBus = 2;
        public const int SpiClockHz = 5_000_000;
        public const int ChipSelectPin = 11;

        // PJ1 (D2).
        public const int IntPin = (16 * 9) + 1;

        // TX on PC6 (D1), RX on PC7 (D0).
        public const string Port = "COM6";

        // These three are properties so that the virtual board can try each choice on the same program.
        public static bool UseI2c { get; set; } = true;

        public static bool UseIntPin { get; set; } = true;

        public static int BaudRate { get; set; } = 115200;
    }
}
