namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices a strength that leaps from a steady level, as after a flipped bit or when the field jumps between two axes.
    /// A strength that swings all the time, as that of an oval field does at speed, has no such level.
    /// </summary>
    internal sealed class LeapDetector
    {
        // A leap is this share of the level, and these microtesla for the noise of a weak field.
        private const double Leap = 0.12;
        private const double Noise = 20;

        // In microseconds. Each leap uses up this much steady time, and two such times can be saved up.
        private const double SteadyTime = 80_000;

        private double _steadySince;

        /// <summary>The last strength that was no leap.</summary>
        internal double Level { get; private set; }

        /// <summary>Takes a strength, and returns whether it is a leap. One that lasts becomes the level.</summary>
        internal bool Add(double strength, double time)
        {
            if (Angles.Magnitude(strength - Level) > (Leap * Level) + Noise)
            {
                double steady = time - _steadySince;
                if (steady >= SteadyTime)
                {
                    _steadySince = steady < 2 * SteadyTime ? _steadySince + SteadyTime : time - SteadyTime;
                    return true;
                }

                _steadySince = time;
            }

            Level = strength;
            return false;
        }

        /// <summary>Takes a strength that is known to be the steady one.</summary>
        internal void Settle(double strength)
        {
            Level = strength;
            _steadySince = long.MinValue;
        }
    }
}
