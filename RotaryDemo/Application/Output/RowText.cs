using System;
using System.Collections;
using System.Text;
using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>
    /// A CSV row as bytes, written without garbage. It grows from right to left, the way that digits come, so it ends at the end of
    /// <see cref="Buffer"/>. Each method takes where its text is to end, and returns where it starts.
    /// </summary>
    public class RowText
    {
        /// <summary>More than two 64-bit numbers and five other columns take.</summary>
        public const int Size = 96;

        // Fields, because a property would cost a call for each column.
        internal readonly byte[] Buffer = new byte[Size];
        internal readonly byte[] Digits;

        private const int None = -1;

        private readonly string[] _statuses;
        private readonly ArrayList _columns = new();

        // What stands at the row's end, and at its start.
        private int _gainAndStatus = None;
        private int _gainStart;
        private long _secondStart;
        private int _timeStart;
        private int _timeEnd = None;

        /// <param name="digits">From <see cref="CreateDigits"/>.</param>
        /// <param name="statuses">The word for each value of the status. The last is the fault.</param>
        internal RowText(byte[] digits, params string[] statuses)
        {
            Digits = digits;
            _statuses = statuses;
        }

        /// <summary>The row that starts here, as text without its line end.</summary>
        public string ToText(int start) => Encoding.UTF8.GetString(Buffer, start, Size - 2 - start);

        /// <summary>"000" to "999". To the interpreter, one digit worked out costs more than half as much as three copied.</summary>
        internal static byte[] CreateDigits()
        {
            // Each hundred is a copy of the first with another leading digit, which starts the firmware 0.1 s sooner.
            byte[] digits = new byte[3000];
            for (int i = 0; i < 100; i++)
            {
                digits[(3 * i) + 1] = (byte)('0' + (i / 10));
                digits[(3 * i) + 2] = (byte)('0' + (i % 10));
            }

            for (int start = 0; start < digits.Length; start += 300)
            {
                Array.Copy(digits, 0, digits, start, 300);
                byte digit = (byte)('0' + (start / 300));
                for (int at = start + 297; at >= start; at -= 6)
                {
                    digits[at] = digits[at - 3] = digit;
                }
            }

            return digits;
        }

        internal Column AddColumn(int decimals)
        {
            Column column = new(this, decimals);
            _columns.Add(column);
            return column;
        }

        /// <summary>Writes the end of every row, such as ",2,ok" and the line end, unless it stands there already. A fault has no gain.</summary>
        internal int PutGainAndStatus(Gain gain, int status)
        {
            int gainAndStatus = (status << 3) | (int)gain;
            if (gainAndStatus != _gainAndStatus)
            {
                byte[] tail = Encoding.UTF8.GetBytes("," + _statuses[status] + "\r\n");
                int at = Size - tail.Length;
                Array.Copy(tail, 0, Buffer, at, tail.Length);
                _gainStart = Put(status == _statuses.Length - 1 ? at : PutDigits(at, (int)gain), ',');
                _gainAndStatus = gainAndStatus;

                // The status decides which columns are left empty.
                for (int i = 0; i < _columns.Count; i++)
                {
                    ((Column)_columns[i]).Forget();
                }
            }

            return _gainStart;
        }

        /// <summary>Writes the first column. While it stays in place and within a second, only the milliseconds change.</summary>
        internal int PutTime(int end, long time)
        {
            long milliseconds = time - _secondStart;
            if (end == _timeEnd && milliseconds is >= 0 and < 1000)
            {
                Array.Copy(Digits, 3 * (int)milliseconds, Buffer, end - 3, 3);
                return _timeStart;
            }

            // In the first second, the milliseconds have no leading zeros.
            _timeEnd = time < 1000 ? None : end;
            _secondStart = time - (time % 1000);
            _timeStart = PutDigits(end, time);
            return _timeStart;
        }

        internal int PutEmpty(int end, int columns)
        {
            for (int i = 0; i < columns; i++)
            {
                end = Put(end, ',');
            }

            return end;
        }

        internal int Put(int end, char symbol)
        {
            Buffer[end - 1] = (byte)symbol;
            return end - 1;
        }

        /// <summary>Writes a number that is not negative.</summary>
        internal int PutDigits(int end, long value)
        {
            for (; value >= 1000; value /= 1000)
            {
                end -= 3;
                Array.Copy(Digits, 3 * (int)(value % 1000), Buffer, end, 3);
            }

            int first = (int)value;
            int width = first >= 100 ? 3 : first >= 10 ? 2 : 1;
            Array.Copy(Digits, (3 * first) + 3 - width, Buffer, end - width, width);
            return end - width;
        }
    }
}
