using System;
using VirtualBoard;

namespace nanoFramework.Hardware.Esp32
{
    public enum EspNativeError
    {
        OK = 0,
    }

    public class Sleep
    {
        [Flags]
        public enum WakeupGpioPin : ulong
        {
            None = 0,
            Pin4 = 1 << 4,
        }

        public static EspNativeError EnableWakeupByPin(WakeupGpioPin pin, int level)
        {
            Board.Current.RequireEsp32();
            return (ulong)pin == 1UL << Board.Current.Wiring.IntPin && level == 1
                ? EspNativeError.OK
                : throw new NotSupportedException("The virtual board can wake only on a high level of the pin that INT is wired to.");
        }

        /// <summary>A board never returns from this, and wakes by starting its program again. Here that is left to whoever catches the exception.</summary>
        public static void StartDeepSleep() => throw new NotSupportedException("The board is in deep sleep.");
    }
}
