namespace VirtualBoard
{
    public enum BoardKind
    {
        /// <summary>The classic ESP32.</summary>
        Esp32,

        /// <summary>The STM32F769I Discovery.</summary>
        Stm32,

        Esp32S3,

        Esp32C3,
    }
}
