using System;
using VirtualBoard;

namespace nanoFramework.Hardware.Esp32
{
    public class HighResTimer
    {
        /// <summary>Microseconds since power-on.</summary>
        public static ulong GetCurrent()
        {
            Board board = Board.CurrentOrNull;
            if (board == null)
            {
                return (ulong)(DateTime.UtcNow.Ticks / 10);
            }

            board.RequireEsp32();
            return (ulong)board.ReadClock(1);
        }
    }
}
