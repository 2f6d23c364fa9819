namespace VirtualBoard
{
    /// <summary>Where the sensor and the terminal are attached. A program that uses other buses or pins finds nothing there.</summary>
    public sealed class BoardWiring
    {
        /// <summary>Matches whichever bus or pin the program uses.</summary>
        public const int Any = -1;

        /// <summary>Matches no bus or pin.</summary>
        public const int None = -2;

        public int I2cBus { get; set; } = Any;

        public int I2cAddress { get; set; } = 0x0C;

        public int SdaPin { get; set; } = Any;

        public int SclPin { get; set; } = Any;

        public int SpiBus { get; set; } = Any;

        public int MosiPin { get; set; } = Any;

        public int MisoPin { get; set; } = Any;

        public int SckPin { get; set; } = Any;

        public int ChipSelectPin { get; set; } = Any;

        public int IntPin { get; set; } = Any;

        public int TrigPin { get; set; } = None;

        /// <summary>The number in the port's name: 2 for COM2.</summary>
        public int Port { get; set; } = Any;

        public int TxPin { get; set; } = Any;

        public int RxPin { get; set; } = Any;

        internal static bool Matches(int wired, int used) => wired == Any || wired == used;
    }
}
