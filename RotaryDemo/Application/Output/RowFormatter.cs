using System;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>
    /// Writes a reading as a CSV row, without garbage. It works from right to left, the way that digits come, so the row
    /// ends at the end of <see cref="Buffer"/>. To the interpreter, one digit worked out costs as much as three copied from a table.
    /// So the digits that change in every row are copied, and the others stay in place until they change.
    /// </summary>
    public sealed class RowFormatter
    {
        public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";

        /// <summary>More than two 64-bit numbers and the five other columns take.</summary>
        public const int Size = 96;

        private const int None = int.MinValue;

        private readonly byte[] _row = new byte[Size];

        // "000" to "999".
        private readonly byte[] _triples = new byte[3000];

        // What stands in each column, and where the column ends.
        private int _statusAndGain = None;
        private int _millitesla;
        private int _rpm;
        private long _turns;
        private long _secondStart;
        private int _fieldEnd;
        private int _rpmEnd;
        private int _angleEnd;
        private int _secondsEnd;
        private int _start;

        public RowFormatter()
        {
            // Each hundred is a copy of the first with another leading digit, which starts the firmware 0.1 s sooner.
            byte[] triples = _triples;
            for (int i = 0; i < 100; i++)
            {
                triples[(3 * i) + 1] = (byte)('0' + (i / 10));
                triples[(3 * i) + 2] = (byte)('0' + (i % 10));
            }

            for (int start = 0; start < triples.Length; start += 300)
            {
                Array.Copy(triples, 0, triples, start, 300);
                byte digit = (byte)('0' + (start / 300));
                for (int at = start + 297; at >= start; at -= 3)
                {
                    triples[at] = digit;
                }
            }
        }

        public byte[] Buffer => _row;

        /// <summary>Returns where the row starts.</summary>
        public int Format(RotaryReading reading)
        {
            RotaryStatus status = reading.Status;
            int statusAndGain = ((int)status << 3) | (int)reading.Gain;
            if (statusAndGain != _statusAndGain)
            {
                PutTail(statusAndGain);
            }

            int field = (int)((reading.Field / 10) + 0.5);
            long turns = reading.Turns;
            long time = reading.Time;
            if (status >= RotaryStatus.NoMagnet)
            {
                int end = Put(Put(status == RotaryStatus.NoMagnet ? Put(_fieldEnd, field, 2) : _fieldEnd, ','), ',');
                return Put(Put(Put(Put(end, turns, 0), ','), ','), time, 0);
            }

            int angle = (int)((reading.Angle * 100) + 0.5);
            if (angle == 36000)
            {
                angle = 0;
                turns++;
            }

            double speed = reading.Rpm;
            int rpm = (int)((speed * 10) + (speed < 0 ? -0.5 : 0.5));
            if (field / 100 != _millitesla || rpm != _rpm || turns != _turns)
            {
                PutSlowColumns(field / 100, rpm, turns);
            }

            // The leading zeros of the degrees are overwritten by what comes before them.
            byte[] row = _row;
            byte[] triples = _triples;
            int at = _angleEnd - 6;
            Array.Copy(triples, (3 * (field % 100)) + 1, row, _fieldEnd - 2, 2);
            Array.Copy(triples, (3 * (angle % 100)) + 1, row, at + 4, 2);
            Array.Copy(triples, 3 * (angle / 100), row, at, 3);
            at -= angle >= 10_000 ? 4 : angle >= 1000 ? 3 : 2;
            row[at + 3] = (byte)',';
            long milliseconds = time - _secondStart;
            if (at != _secondsEnd || milliseconds >= 1000)
            {
                return PutTime(at, time);
            }

            Array.Copy(triples, 3 * (int)milliseconds, row, at, 3);
            return _start;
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

        private void PutTail(int statusAndGain)
        {
            RotaryStatus status = (RotaryStatus)(statusAndGain >> 3);
            string word = Words.For(status);
            int at = Put(Put(Size, '\n'), '\r');
            for (int i = word.Length - 1; i >= 0; i--)
            {
                at = Put(at, word[i]);
            }

            at = Put(at, ',');
            _fieldEnd = Put(status == RotaryStatus.Fault ? at : Put(at, statusAndGain & 7, 0), ',');
            _statusAndGain = statusAndGain;
            _millitesla = _rpmEnd = _secondsEnd = None;
        }

        /// <summary>Writes the whole millitesla, the speed and the turns.</summary>
        private void PutSlowColumns(int millitesla, int rpm, long turns)
        {
            // A field near a whole millitesla crosses it often, and seldom changes its width by that.
            int width = millitesla >= 100 ? 3 : millitesla >= 10 ? 2 : 1;
            int rpmEnd = _fieldEnd - 4 - width;
            Array.Copy(_triples, (3 * millitesla) + 3 - width, _row, rpmEnd + 1, width);
            _millitesla = millitesla;
            if (rpmEnd == _rpmEnd && rpm == _rpm && turns == _turns)
            {
                return;
            }

            _row[_fieldEnd - 3] = (byte)'.';
            _row[rpmEnd] = (byte)',';
            int angleEnd = Put(Put(Put(Put(rpmEnd, rpm, 1), ','), turns, 0), ',');
            _row[angleEnd - 3] = (byte)'.';
            _secondsEnd = angleEnd == _angleEnd ? _secondsEnd : None;
            _angleEnd = angleEnd;
            _rpmEnd = rpmEnd;
            _rpm = rpm;
            _turns = turns;
        }

        private int PutTime(int secondsEnd, long time)
        {
            // In the first second, the milliseconds have no leading zeros.
            _secondsEnd = time < 1000 ? None : secondsEnd;
            _secondStart = time - (time % 1000);
            return _start = Put(secondsEnd + 3, time, 0);
        }

        private int Put(int at, char symbol)
        {
            _row[--at] = (byte)symbol;
            return at;
        }

        private int Put(int at, long value, int decimals)
        {
            byte[] row = _row;
            long rest = value < 0 ? -value : value;
            do
            {
                row[--at] = (byte)('0' + (rest % 10));
                rest /= 10;
                if (--decimals == 0)
                {
                    row[--at] = (byte)'.';
                }
            }
            while (rest != 0 || decimals >= 0);

            return value < 0 ? Put(at, '-') : at;
        }
    }
}
