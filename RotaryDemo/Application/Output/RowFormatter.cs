using System;
using System.Text;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>
    /// Writes a reading as a CSV row, without garbage while its status and gain stay the same.
    /// It works from right to left, the way that digits come, so the row ends at the end of <see cref="Buffer"/>.
    /// A column stays in place until its value changes, or the one to its right changes its width.
    /// Digits are copied from a table, because to the interpreter one digit worked out costs more than half as much as three copied.
    /// </summary>
    public sealed class RowFormatter
    {
        public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";

        /// <summary>More than two 64-bit numbers and the five other columns take.</summary>
        public const int Size = 96;

        // Stands for a value that has to be written again.
        private const int None = int.MinValue;
        private const long NoTurns = long.MinValue;

        private readonly byte[] _row = new byte[Size];

        // "000" to "999".
        private readonly byte[] _triples = new byte[3000];

        // What stands in each column. The field is in 0.01 mT and the speed in 0.1 rpm.
        private int _statusAndGain = None;
        private int _field;
        private int _millitesla;
        private int _speed;
        private long _turns;
        private long _secondStart;

        // Where each column ends, and where the row starts.
        private int _fieldEnd;
        private int _speedEnd;
        private int _turnsEnd;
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
                for (int at = start + 297; at >= start; at -= 6)
                {
                    triples[at] = triples[at - 3] = digit;
                }
            }
        }

        public byte[] Buffer => _row;

        /// <summary>Returns where the row starts.</summary>
        public int Format(RotaryReading reading) => Format(reading, reading.Time);

        /// <summary>The row that starts here, as text without its line end.</summary>
        public string ToText(int start) => Encoding.UTF8.GetString(_row, start, Size - 2 - start);

        /// <summary>For a caller that has the reading's time already. What changes in every row is written inline, to save calls.</summary>
        internal int Format(RotaryReading reading, long time)
        {
            int statusAndGain = ((int)reading.Status << 3) | (int)reading.Gain;
            if (statusAndGain != _statusAndGain)
            {
                PutStatusAndGain(statusAndGain);
            }

            if (statusAndGain >= (int)RotaryStatus.NoMagnet << 3)
            {
                return PutRowWithoutAngle(reading);
            }

            int field = (int)((reading.Field / 10) + 0.5);
            if (field != _field)
            {
                PutField(field);
            }

            double rpm = reading.Rpm;
            int speed = (int)((rpm * 10) + (rpm < 0 ? -0.5 : 0.5));
            if (speed != _speed)
            {
                PutSpeed(speed);
            }

            int angle = (int)((reading.Angle * 100) + 0.5);
            long turns = reading.Turns;
            if (angle == 36000)
            {
                angle = 0;
                turns++;
            }

            if (turns != _turns)
            {
                PutTurns(turns);
            }

            // The leading zeros of the degrees are overwritten by the comma and the milliseconds.
            byte[] row = _row;
            byte[] triples = _triples;
            int at = _angleEnd - 6;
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

        private void PutStatusAndGain(int statusAndGain)
        {
            RotaryStatus status = (RotaryStatus)(statusAndGain >> 3);
            byte[] tail = Encoding.UTF8.GetBytes("," + Words.For(status) + "\r\n");
            int at = Size - tail.Length;
            Array.Copy(tail, 0, _row, at, tail.Length);
            _fieldEnd = Put(status == RotaryStatus.Fault ? at : PutDigits(at, statusAndGain & 7), ',');
            _statusAndGain = statusAndGain;
            _field = _millitesla = _speedEnd = _turnsEnd = _angleEnd = None;
        }

        private int PutRowWithoutAngle(RotaryReading reading)
        {
            bool hasField = reading.Status == RotaryStatus.NoMagnet;
            if (hasField)
            {
                PutField((int)((reading.Field / 10) + 0.5));
            }

            _turnsEnd = Put(hasField ? _speedEnd : Put(_fieldEnd, ','), ',');
            PutTurns(reading.Turns);
            return PutDigits(Put(_angleEnd, ','), reading.Time);
        }

        private void PutField(int field)
        {
            _field = field;
            Array.Copy(_triples, (3 * (field % 100)) + 1, _row, _fieldEnd - 2, 2);
            if (field / 100 != _millitesla)
            {
                _millitesla = field / 100;
                _row[_fieldEnd - 3] = (byte)'.';
                int start = PutDigits(_fieldEnd - 3, field / 100) - 1;
                if (start != _speedEnd)
                {
                    _row[start] = (byte)',';
                    _speedEnd = start;
                    _speed = None;
                }
            }
        }

        private void PutSpeed(int speed)
        {
            int before = _speed;
            _speed = speed;
            int size = speed < 0 ? -speed : speed;
            _row[_speedEnd - 1] = (byte)('0' + (size % 10));
            if (speed / 10 != before / 10 || (speed ^ before) < 0)
            {
                _row[_speedEnd - 2] = (byte)'.';
                int start = PutDigits(_speedEnd - 2, size / 10);
                start = (speed < 0 ? Put(start, '-') : start) - 1;
                _row[start] = (byte)',';
                if (start != _turnsEnd)
                {
                    _turnsEnd = start;
                    _turns = NoTurns;
                }
            }
        }

        private void PutTurns(long turns)
        {
            _turns = turns;
            int start = (turns < 0 ? Put(PutDigits(_turnsEnd, -turns), '-') : PutDigits(_turnsEnd, turns)) - 1;
            _row[start] = (byte)',';
            if (start != _angleEnd)
            {
                _row[start - 3] = (byte)'.';
                _angleEnd = start;
                _secondsEnd = None;
            }
        }

        private int PutTime(int secondsEnd, long time)
        {
            // In the first second, the milliseconds have no leading zeros.
            _secondsEnd = time < 1000 ? None : secondsEnd;
            _secondStart = time - (time % 1000);
            return _start = PutDigits(secondsEnd + 3, time);
        }

        private int Put(int end, char symbol)
        {
            _row[end - 1] = (byte)symbol;
            return end - 1;
        }

        /// <summary>Writes a number that is not negative, and returns where it starts.</summary>
        private int PutDigits(int end, long value)
        {
            for (; value >= 1000; value /= 1000)
            {
                end -= 3;
                Array.Copy(_triples, 3 * (int)(value % 1000), _row, end, 3);
            }

            int first = (int)value;
            int width = first >= 100 ? 3 : first >= 10 ? 2 : 1;
            Array.Copy(_triples, (3 * first) + 3 - width, _row, end - width, width);
            return end - width;
        }
    }
}
