namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Notices a strength that leaps from a steady level, as after a flipped bit or when the field jumps between two axes.
    /// A strength that swings all the time, as that of an oval field does at speed, has no such level.
    /// </summary>
    internal sealed class LeapDetector
    {
        // Each steady sample earns one, and a leap costs this many. So a run of steady samples pays for two leaps in a row at most.
        private const int Cost = 8;
        private const int MostCredit = 2 * Cost;

        private readonly double _share;
        private readonly double _noise;
        private double _level;
        private int _credit;

        /// <param name="share">A leap is more than this share of the level.</param>
        /// <param name="noise">And this much on top.</param>
        internal LeapDetector(double share, double noise)
        {
            _share = share;
            _noise = noise;
        }

        /// <summary>Takes a strength, and returns whether it is a leap. One that lasts becomes the level.</summary>
        internal bool Add(double strength)
        {
            double change = strength - _level;
            double limit = (_share * _level) + _noise;
            int credit = _credit;
            if (change <= limit && change >= -limit)
            {
                _credit = credit < MostCredit ? credit + 1 : credit;
            }
            else if (credit >= Cost)
            {
                _credit = credit - Cost;
                return true;
            }
            else
            {
                _credit = 0;
            }

            _level = strength;
            return false;
        }

        /// <summary>Takes a strength that is known to be the steady one.</summary>
        internal void Settle(double strength)
        {
            _level = strength;
            _credit = MostCredit;
        }

        /// <summary>Forgets the level, because the strengths to come have another scale.</summary>
        internal void Restart() => _credit = 0;
    }
}
