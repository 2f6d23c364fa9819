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

        /// <summary>The button leads to ground on an ESP32, and to 3.3 V on the STM32. Both have it on pin 0, except the C3.</summary>
        public int ButtonPin { get; set; }

        /// <summary>For an S3 or C3: whether a PC was on the chip's own USB at power-on. If not, the debugger takes COM1.</summary>
        public bool DebuggerOnUsb { get; set; } = true;

        /// <summary>With <see cref="DebuggerOnUsb"/>: whether the PC has pinged the debugger and closed the port, as nanoff does after it deploys.</summary>
        public bool DebuggerAbandoned { get; set; }

        public BoardWiring Copy() => (BoardWiring)MemberwiseClone();

        internal static bool Matches(int wired, int used) => wired == Any || wired == used;
    }
}
