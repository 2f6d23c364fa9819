using System.IO.Ports;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>What differs from one board to the next. <see cref="Startup"/> calls each method once, in this order.</summary>
    public interface IBoard
    {
        IClock Clock { get; }

        /// <summary>Whether the first start writes the base settings to the sensor's NVRAM.</summary>
        bool StoresBaseSettings { get; }

        /// <summary>What to run at each start, as if it were typed.</summary>
        string[] StartUpCommands { get; }

        /// <summary>How many bytes a write to the idle UART takes without parking its caller.</summary>
        int UartFifoLength { get; }

        /// <summary>The chip's name, and the pins that have been chosen so far.</summary>
        string Pins { get; }

        /// <summary>The UART, not yet open.</summary>
        SerialPort CreatePort();

        IBus OpenBus();

        /// <summary>Null if INT is not wired.</summary>
        IDataReady OpenInterrupt();

        /// <summary>Null if there is no button.</summary>
        Button OpenButton();
    }
}
