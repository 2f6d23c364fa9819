using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>
    /// Writes an angle's row. It is the one that has to keep up with the top rate, so a column stays in place until its value changes,
    /// or the one to its right changes its width.
    /// </summary>
    public sealed class RowFormatter : RowText
    {
        public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";

        // Stands for a value that has to be written again.
        private const int None = int.MinValue;
        private const long NoTurns = long.MinValue;

        // What stands in each column. The field is in 0.01 mT and the speed in 0.1 rpm.
        private int _statusAndGain = None;
        private int _field;
        private int _speed;
        private long _turns;

        // Where each column ends.
        private int _fieldEnd;
        private int _speedEnd;
        private int _turnsEnd;
        private int _angleEnd;

        public RowFormatter()
            : this(CreateDigits())
        {
        }

        internal RowFormatter(byte[] digits)
            : base(digits, "ok", "weak", "strong", "nomagnet", "range", "fault")
        {
        }

        /// <summary>Returns where the row starts.</summary>
        public int Format(RotaryReading reading) => Format(reading, reading.Time);

        /// <summary>For a caller that has the reading's time already.</summary>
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
            byte[] row = Buffer;
            byte[] digits = Digits;
            int at = _angleEnd - 6;
            Array.Copy(digits, (3 * (angle % 100)) + 1, row, at + 4, 2);
            Array.Copy(digits, 3 * (angle / 100), row, at, 3);
            at += angle >= 10_000 ? -1 : angle >= 1000 ? 0 : 1;
            row[at] = (byte)',';
            return PutTime(at, time);
        }

        private void PutStatusAndGain(int statusAndGain)
        {
            _fieldEnd = PutGainAndStatus((Gain)(statusAndGain & 7), statusAndGain >> 3);
            _statusAndGain = statusAndGain;
            _field = _speedEnd = _turnsEnd = _angleEnd = None;
        }

        private int PutRowWithoutAngle(RotaryReading reading)
        {
            bool hasField = reading.Status == RotaryStatus.NoMagnet;
            if (hasField)
            {
                PutField((int)((reading.Field / 10) + 0.5));
            }

            _turnsEnd = Put(hasField ? _speedEnd : Put(_fieldEnd, ','), ',');
            _angleEnd = None;
            PutTurns(reading.Turns);
            return PutTime(Put(_angleEnd, ','), reading.Time);
        }

        private void PutField(int field)
        {
            int millitesla = field / 100;
            int point = _fieldEnd - 3;
            Array.Copy(Digits, (3 * (field % 100)) + 1, Buffer, point + 1, 2);
            int before = _field;
            _field = field;
            if (millitesla == before / 100)
            {
                return;
            }

            // The usual field has two digits before and after, and crosses a whole millitesla in row after row.
            if (millitesla is >= 10 and < 100 && point - 3 == _speedEnd)
            {
                Array.Copy(Digits, (3 * millitesla) + 1, Buffer, point - 2, 2);
                return;
            }

            int start = PutDigits(point, millitesla) - 1;
            if (start != _speedEnd)
            {
                Buffer[point] = (byte)'.';
                Buffer[start] = (byte)',';
                _speedEnd = start;
                _speed = _turnsEnd = None;
            }
        }

        private void PutSpeed(int speed)
        {
            int before = _speed;
            _speed = speed;
            int size = speed < 0 ? -speed : speed;
            int point = _speedEnd - 2;
            Buffer[point + 1] = (byte)('0' + (size % 10));
            if (speed / 10 == before / 10 && (speed ^ before) >= 0)
            {
                return;
            }

            int start = PutDigits(point, size / 10);
            start = (speed < 0 ? Put(start, '-') : start) - 1;
            if (start != _turnsEnd)
            {
                Buffer[point] = (byte)'.';
                Buffer[start] = (byte)',';
                _turnsEnd = start;
                _turns = NoTurns;
                _angleEnd = None;
            }
        }

        private void PutTurns(long turns)
        {
            _turns = turns;
            int start = (turns < 0 ? Put(PutDigits(_turnsEnd, -turns), '-') : PutDigits(_turnsEnd, turns)) - 1;
            if (start != _angleEnd)
            {
                Buffer[start] = (byte)',';
                Buffer[start - 3] = (byte)'.';
                _angleEnd = start;
            }
        }
    }
}
