using System;
using System.Device.I2c;
using System.Text;

namespace Profile
{
    /// <summary>
    /// The baseline: a sample as most drivers would take it, with separate writes and reads, new buffers, a struct for the
    /// result and a concatenated line. It corrects nothing and checks nothing.
    /// </summary>
    internal sealed class PlainStyle
    {
        private readonly I2cDevice _i2c;
        private readonly byte[] _result = { 0x01, 0xA4, 0xD3, 0xA4, 0xD3 };
        private double _angle;
        private long _ticks;
        private int _turns;

        internal PlainStyle(I2cDevice i2c) => _i2c = i2c;

        internal byte[] TakeSample()
        {
            Send(0x36, 1);
            Field field = Read();
            double angle = Math.Atan2(field.Y, field.X) * 180 / Math.PI;
            angle += angle < 0 ? 360 : 0;
            double step = angle - _angle;
            int wraps = step < -180 ? 1 : step > 180 ? -1 : 0;
            long ticks = DateTime.UtcNow.Ticks;
            double rpm = (step + (360 * wraps)) / 360 * TimeSpan.TicksPerMinute / (ticks - _ticks + 1);
            double norm = Math.Sqrt((field.X * field.X) + (field.Y * field.Y)) / 1000;
            _turns += wraps;
            _angle = angle;
            _ticks = ticks;
            return Encoding.UTF8.GetBytes(
                (ticks / TimeSpan.TicksPerMillisecond % 10_000_000).ToString() + "," + angle.ToString("F2") + "," + _turns.ToString() + ","
                + rpm.ToString("F1") + "," + norm.ToString("F2") + "," + 3.ToString() + ",ok\r\n");
        }

        private Field Read()
        {
            byte[] reply = Send(0x46, 5);
            return new Field((((reply[1] << 8) | reply[2]) - 0x8000) * 1.5, (((reply[3] << 8) | reply[4]) - 0x8000) * 1.5);
        }

        private byte[] Send(byte command, int replyLength)
        {
            byte[] reply = new byte[replyLength];
            _i2c.WriteRead(new[] { command }, null);
            _i2c.WriteRead(null, reply);
            Array.Copy(_result, reply, replyLength);
            return reply;
        }

        private readonly struct Field
        {
            internal Field(double x, double y)
            {
                X = x;
                Y = y;
            }

            internal double X { get; }

            internal double Y { get; }
        }
    }
}
