namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices a strength that leaps from a steady level, as after a flipped bit or when the field jumps between two axes.
    /// A strength that swings all the time, as that of an oval field does at speed, has no such level. Times are in microseconds.
    /// </summary>
    internal sealed class LeapDetector
    {
        // A leap is this share of the level, and these microtesla for the noise of a weak field.
        private const double Leap = 0.12;
        private const double Noise = 20;

        // A rough shaft changes the strength too. For a while after a change of this share, a leap must be twice as large.
        private const double Rough = 0.04;
        private const double RoughTime = 150_000;

        // Each leap uses up this much steady time, and two such times can be saved up.
        private const double SteadyTime = 80_000;

        private double _steadySince;
        private double _roughUntil;

        /// <summary>Whether a strength is far from the level. If it is not, it may show that the shaft is rough.</summary>
        internal bool IsSudden(double strength, double level, double time)
        {
            double change = (strength > level ? strength - level : level - strength) - Noise;
            if (change > (time < _roughUntil ? 2 * Leap : Leap) * level)
            {
                return true;
            }

            _roughUntil = change > Rough * level ? time + RoughTime : _roughUntil;
            return false;
        }

        /// <summary>Whether a strength is sudden, and the level was steady. The third such in a row is not.</summary>
        internal bool IsLeap(double strength, double level, double time)
        {
            if (!IsSudden(strength, level, time))
            {
                return false;
            }

            double steady = time - _steadySince;
            bool isLeap = steady >= SteadyTime;
            _steadySince = !isLeap ? time : steady < 2 * SteadyTime ? _steadySince + SteadyTime : time - SteadyTime;
            return isLeap;
        }

        /// <summary>Takes the strength to have been steady.</summary>
        internal void Settle() => _steadySince = long.MinValue;
    }
}
