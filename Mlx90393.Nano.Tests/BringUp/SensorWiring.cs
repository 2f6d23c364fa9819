namespace Mlx90393.Nano.Tests.BringUp
{
    /// <summary>
    /// How your sensor is wired. Fill in one bus to turn on <see cref="BringUpTests"/>, and set IsRealHardware in nano.runsettings.
    /// These are properties so that the virtual board can try each choice.
    /// </summary>
    public static class SensorWiring
    {
        public const int None = -1;

        /// <summary>1 on both boards.</summary>
        public static int I2cBus { get; set; } = None;

        public static int I2cAddress { get; set; } = Mlx90393Sensor.DefaultI2cAddress;

        /// <summary>1 on ESP32, and 2 on the STM32F769I Discovery. It is used if <see cref="I2cBus"/> is <see cref="None"/>.</summary>
        public static int SpiBus { get; set; } = None;

        public static int ChipSelectPin { get; set; } = None;

        /// <summary>With <see cref="None"/>, only the test of INT is skipped.</summary>
        public static int IntPin { get; set; } = None;

        /// <summary>Runs before the bus is opened.</summary>
        public static void MapPins()
        {
            // STM32 needs nothing here. On a classic ESP32, neither do the firmware's default pins:
            // SDA 18 and SCL 19 for I2C, or MOSI 23, MISO 25 and SCK 19 for SPI.
            // For other pins, add the package nanoFramework.Hardware.Esp32, which STM32 cannot load, and map them:
            //
            //     Configuration.SetPinFunction(21, DeviceFunction.I2C1_DATA);
            //     Configuration.SetPinFunction(22, DeviceFunction.I2C1_CLOCK);
        }
    }
}
