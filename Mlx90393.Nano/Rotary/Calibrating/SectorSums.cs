using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Holds equations until a fit has time for them, by adding up those that fall in the same sector of the turn.
    /// A sum of equations is an equation too, and keeps what they say about the harmonics. So no sample goes to waste.
    /// </summary>
    internal sealed class SectorSums
    {
        private const int Sectors = 13;

        // Taking neighbouring sectors in turn would let a drift in time look like the first harmonic.
        private const int Stride = 6;

        private readonly double[][] _sums = new double[Sectors][];
        private readonly int[] _counts = new int[Sectors];
        private int _next;

        internal SectorSums(int length)
        {
            for (int i = 0; i < Sectors; i++)
            {
                _sums[i] = new double[length];
            }
        }

        /// <summary>Returns the sum for an angle above −360°. The caller adds one equation to it, which saves a loop on each sample.</summary>
        internal double[] Open(double degrees)
        {
            int sector = (int)((degrees + 360) * (Sectors / 360.0)) % Sectors;
            _counts[sector]++;
            return _sums[sector];
        }

        /// <summary>Moves the next sum into an equation, and returns its weight: 1 over the number of equations in it. One must be waiting.</summary>
        internal double Take(double[] equation)
        {
            do
            {
                _next = (_next + Stride) % Sectors;
            }
            while (_counts[_next] == 0);

            double weight = 1.0 / _counts[_next];
            _counts[_next] = 0;
            Array.Copy(_sums[_next], equation, equation.Length);
            Array.Clear(_sums[_next], 0, equation.Length);
            return weight;
        }
    }
}
