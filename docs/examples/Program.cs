using nanoFramework.Hardware.Esp32;

namespace Examples
{
    /// <summary>
    /// Runs one example on an ESP32. The examples themselves, except Battery, work on any board:
    /// for an STM32, whose bus pins are fixed, remove the mapping and the package nanoFramework.Hardware.Esp32.
    /// </summary>
    public static class Program
    {
        public static void Main()
        {
            MapPins();

            // Call the example that you want to try.
            SingleRead.Run();
        }

        /// <summary>The ESP32 firmware's default pins collide with each other, so map them before opening a bus.</summary>
        public static void MapPins()
        {
            Configuration.SetPinFunction(21, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(22, DeviceFunction.I2C1_CLOCK);

            Configuration.SetPinFunction(23, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(19, DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(18, DeviceFunction.SPI1_CLOCK);

            Configuration.SetPinFunction(25, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(26, DeviceFunction.COM2_RX);
        }
    }
}
