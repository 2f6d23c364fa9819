using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>Seeded normal deviates. System.Random would give one sequence on the desktop and another on a board.</summary>
    internal sealed class GaussianNoise
    {
        private uint _counter;

        public GaussianNoise(int seed)
        {
            _counter = Scramble((uint)seed);
        }

        /// <summary>The next value, with mean 0 and deviation 1, by the Box-Muller transform.</summary>
        public double Next() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

        // The finaliser of MurmurHash3.
        private static uint Scramble(uint value)
        {
            value = (value ^ (value >> 16)) * 0x85EBCA6B;
            value = (value ^ (value >> 13)) * 0xC2B2AE35;
            return value ^ (value >> 16);
        }

        // Never 0 or 1, even after Math has narrowed it to single precision.
        private double Uniform()
        {
            _counter += 0x9E3779B9;
            return ((int)(Scramble(_counter) >> 9) + 0.5) / (1 << 23);
        }
    }
}
