using System;

namespace RotaryDemo
{
    /// <summary>A number with 1 to 3 decimals in a <see cref="RowText"/>, and the comma before it. Mostly only its decimals have to be written again.</summary>
    internal sealed class Column
    {
        private const int Nowhere = -1;

        private readonly RowText _row;
        private readonly int _decimals;
        private readonly int _unit;

        // What stands before the point. A negative number is kept as its complement, so that -0.5 differs from 0.5.
        private int _whole;
        private int _start;
        private int _end = Nowhere;

        internal Column(RowText row, int decimals)
        {
            _row = row;
            _decimals = decimals;
            _unit = decimals == 1 ? 10 : decimals == 2 ? 100 : 1000;
        }

        /// <summary>Notes that something else has been written in its place.</summary>
        internal void Forget() => _end = Nowhere;

        /// <summary>Writes the value so that it ends here, and returns where its comma is. Without its point, it must fit an <c>int</c>.</summary>
        internal int Put(int end, double value)
        {
            RowText row = _row;
            int unit = _unit;
            int decimals = _decimals;
            bool isNegative = value < 0;
            int size = (int)(((isNegative ? -value : value) * unit) + 0.5);
            Array.Copy(row.Digits, (3 * (size % unit)) + 3 - decimals, row.Buffer, end - decimals, decimals);
            int whole = isNegative && size != 0 ? ~(size / unit) : size / unit;
            if (whole != _whole || end != _end)
            {
                int at = row.PutDigits(row.Put(end - decimals, '.'), size / unit);
                _start = row.Put(whole < 0 ? row.Put(at, '-') : at, ',');
                _whole = whole;
                _end = end;
            }

            return _start;
        }
    }
}
