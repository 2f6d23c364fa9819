using System;
using System.Threading;
using Mlx90393.Nano.Platform;

namespace RotaryDemo.Stm32
{
    /// <summary>The millisecond count since start-up, which is the finest clock that the STM32 firmware offers.</summary>
    public sealed class Stm32Clock : IClock
    {
        public long Now => Environment.TickCount64 * 1000;

        public int Resolution => 1000;

        public int SleepStep => 1000;

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
