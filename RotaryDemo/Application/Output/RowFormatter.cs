using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>
    /// Writes a reading as a CSV row, without garbage. It works from right to left, the way that digits come,
    /// so the row ends at the end of <see cref="Buffer"/>.
    /// </summary>
    public sealed class RowFormatter
    {
        public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";

        /// <summary>More than two 64-bit numbers and the five other columns take.</summary>
        public const int Size = 96;

        private readonly byte[] _row = new byte[Size];

        // The gain and the status seldom change, so they stay in place from row to row.
        private int _tailKey = -1;
        private int _tailStart;

        public byte[] Buffer => _row;

        /// <summary>Returns where the row starts.</summary>
        public int Format(RotaryReading reading)
        {
            byte[] row = _row;
            RotaryStatus status = reading.Status;
            int key = ((int)status << 3) | (int)reading.Gain;
            if (key != _tailKey)
            {
                PutTail(key);
            }

            int at = _tailStart;
            if (status < RotaryStatus.Range)
            {
                at = Put(at, (int)((reading.Field / 10) + 0.5), 2);
            }

            row[--at] = (byte)',';
            long turns = reading.Turns;
            int angle = -1;
            if (status < RotaryStatus.NoMagnet)
            {
                double rpm = reading.Rpm;
                at = Put(at, (int)((rpm * 10) + (rpm < 0 ? -0.5 : 0.5)), 1);
                angle = (int)((reading.Angle * 100) + 0.5);
                if (angle == 36000)
                {
                    angle = 0;
                    turns++;
                }
            }

            row[--at] = (byte)',';
            at = Put(at, turns, 0);
            row[--at] = (byte)',';
            if (angle >= 0)
            {
                at = Put(at, angle, 2);
            }

            row[--at] = (byte)',';
            return Put(at, reading.Time, 0);
        }

        /// <summary>The row that starts here, as text without its line end.</summary>
        public string ToText(int start)
        {
            char[] text = new char[Size - 2 - start];
            for (int i = 0; i < text.Length; i++)
            {
                text[i] = (char)_row[start + i];
            }

            return new string(text);
        }

        private int Put(int at, long value, int decimals)
        {
            byte[] row = _row;
            bool negative = value < 0;
            if (negative)
            {
                value = -value;
            }

            if (decimals > 0)
            {
                do
                {
                    row[--at] = (byte)('0' + (value % 10));
                    value /= 10;
                }
                while (--decimals > 0);
                row[--at] = (byte)'.';
            }

            do
            {
                row[--at] = (byte)('0' + (value % 10));
                value /= 10;
            }
            while (value != 0);

            if (negative)
            {
                row[--at] = (byte)'-';
            }

            return at;
        }

        private void PutTail(int key)
        {
            RotaryStatus status = (RotaryStatus)(key >> 3);
            string tail = "," + (status == RotaryStatus.Fault ? string.Empty : (key & 7).ToString()) + "," + Words.For(status) + "\r\n";
            _tailKey = key;
            _tailStart = Size - tail.Length;
            for (int i = 0; i < tail.Length; i++)
            {
                _row[_tailStart + i] = (byte)tail[i];
            }
        }
    }
}
