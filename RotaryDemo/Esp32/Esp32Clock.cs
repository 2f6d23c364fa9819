using System.Threading;
using Mlx90393.Nano.Platform;
using nanoFramework.Hardware.Esp32;

namespace RotaryDemo.Esp32
{
    /// <summary>The ESP32's microsecond timer. Its sleeps end on a 10 ms tick.</summary>
    public sealed class Esp32Clock : IClock
    {
        public long Now => (long)HighResTimer.GetCurrent();

        public int Resolution => 1;

        public int SleepStep => 10_000;

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
