using System.Threading;
using Mlx90393.Nano.Platform;
using nanoFramework.Hardware.Esp32;

namespace RotaryDemo.Esp32
{
    /// <summary>The ESP32's microsecond timer. Its sleeps end on a 10 ms tick.</summary>
    public sealed class Esp32Clock : IClock
    {
        private long _now;

        public long Now
        {
            get
            {
                // On nanoCLR the cast alone leaves the value unsigned. Storing it in a field makes it signed.
                _now = (long)HighResTimer.GetCurrent();
                return _now;
            }
        }

        public int Resolution => 1;

        public int SleepStep => 10_000;

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
