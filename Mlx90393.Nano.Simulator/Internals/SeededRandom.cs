using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>Repeatable random numbers. System.Random would give one sequence on the desktop and another on a board.</summary>
    internal sealed class SeededRandom
    {
        private uint _counter;

        /// <param name="seed">Selects the sequence.</param>
        /// <param name="stream">Tells apart the users of one seed, so that turning on one of them does not change the numbers of another.</param>
        public SeededRandom(int seed, RandomStream stream)
        {
            _counter = Scramble((uint)seed) + Scramble((uint)stream);
        }

        /// <summary>A value with mean 0 and deviation 1, by the Box-Muller transform.</summary>
        public double Gaussian() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

        /// <summary>A whole number from 0 up to, but not including, <paramref name="limit"/>.</summary>
        public int Below(int limit) => (int)(Uniform() * limit);

        /// <summary>Between 0 and 1, and never either, even after Math has narrowed it to single precision.</summary>
        public double Uniform()
        {
            _counter += 0x9E3779B9;
            return ((int)(Scramble(_counter) >> 9) + 0.5) / (1 << 23);
        }

        // The finaliser of MurmurHash3.
        private static uint Scramble(uint value)
        {
            value = (value ^ (value >> 16)) * 0x85EBCA6B;
            value = (value ^ (value >> 13)) * 0xC2B2AE35;
            return value ^ (value >> 16);
        }
    }
}
