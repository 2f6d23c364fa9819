using System;
using System.Device.Gpio;
using System.IO.Ports;
using System.Text;
using Mlx90393.Nano.Platform;

namespace Mlx90393.Baseline
{
    /// <summary>
    /// What the benchmarks compare RotaryDemo with: an encoder as anyone would write it from Melexis' guide.
    /// It does SM, waits, does RM, takes atan2, unwraps by the shorter way, and concatenates a row. It corrects nothing and handles no fault.
    /// </summary>
    public sealed class PlainFirmware
    {
        // GAIN_SEL 0 and RES 1, which holds 49 mT.
        private const double MilliteslaPerCount = 0.0015;

        private readonly IBus _bus;
        private readonly GpioPin _intPin;
        private readonly SerialPort _port;
        private readonly byte[] _status = new byte[1];

        /// <summary>Without <paramref name="intPin"/> it waits by the clock.</summary>
        public PlainFirmware(IBus bus, GpioPin intPin, SerialPort port)
        {
            _bus = bus;
            _intPin = intPin;
            _port = port;
        }

        private static long Microseconds => DateTime.UtcNow.Ticks / 10;

        /// <summary>Sends a row every <paramref name="period"/> microseconds, or as often as it can, for ever.</summary>
        public void Run(int filter, int period)
        {
            long powerOn = Microseconds;
            _port.Open();
            Send("time_ms,angle_deg,turns,rpm,field_mt,gain,status\r\n");
            WaitUntil(powerOn + 20_000);
            WriteRegister(0, 0x000C);
            WriteRegister(2, 0x02A0 | (filter << 2));

            // The datasheet's time for X and Y, and a tenth more for a slow chip.
            int conversion = (680 + (2 * (67 + (64 * (2 + (1 << filter)))))) * 11 / 10;
            byte[] startXY = { 0x36 };
            byte[] readXY = { 0x46 };
            byte[] reply = new byte[5];
            long due = Microseconds;
            long lastTime = 0;
            double lastAngle = 180;
            int turns = 0;
            while (true)
            {
                WaitUntil(due);
                _bus.Transfer(startXY, _status);
                long time = Microseconds;
                due = time - due > period ? time + period : due + period;
                WaitForResult(time + conversion);
                _bus.Transfer(readXY, reply);
                if ((reply[0] & 0x10) != 0)
                {
                    continue;
                }

                double x = (short)((reply[1] << 8) | reply[2]);
                double y = (short)((reply[3] << 8) | reply[4]);
                double angle = (int)((Math.Atan2(y, x) * 18_000 / Math.PI) + 36_000.5) % 36_000 / 100.0;
                double step = angle - lastAngle;
                int wraps = step < -180 ? 1 : step > 180 ? -1 : 0;
                double rpm = (int)((step + (360 * wraps)) / 360 * 600e6 / (time - lastTime)) / 10.0;
                double field = Math.Sqrt((x * x) + (y * y)) * MilliteslaPerCount;
                turns += wraps;
                lastAngle = angle;
                lastTime = time;
                Send(((time - powerOn) / 1000).ToString() + "," + angle.ToString("F2") + "," + turns.ToString() + "," + rpm.ToString("F1") + "," + field.ToString("F2") + ",0,ok\r\n");
            }
        }

        // A sleep on an ESP32 ends only on a 10 ms tick, so this watches the clock.
        private static void WaitUntil(long time)
        {
            while (Microseconds < time)
            {
            }
        }

        private void WaitForResult(long surelyReady)
        {
            if (_intPin == null)
            {
                WaitUntil(surelyReady);
                return;
            }

            for (int looks = 0; looks < 100_000 && _intPin.Read() == PinValue.Low; looks++)
            {
            }
        }

        private void WriteRegister(int address, int value) => _bus.Transfer(new byte[] { 0x60, (byte)(value >> 8), (byte)value, (byte)(address << 2) }, _status);

        private void Send(string line)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(line);
            _port.Write(bytes, 0, bytes.Length);
        }
    }
}
