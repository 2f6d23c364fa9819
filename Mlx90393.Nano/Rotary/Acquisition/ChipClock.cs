namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// How slowly the chip runs. Its oscillator may be 10 % off and drifts with heat, and the delay between the axes
    /// scales with it. This starts from one long measurement, and then follows the drift by single bits: early or late.
    /// </summary>
    internal sealed class ChipClock
    {
        // So many calls of Correct learn the board's own delay.
        private const int Lessons = 20;

        private const double Fastest = 0.85;
        private const double Slowest = 1.15;

        // In microseconds. The search's steps add up to five times the first.
        private const double FirstStep = 160;
        private const double Shrinking = 0.8;
        private const double DriftStep = 1;

        private double _stretch = 1;
        private double _delay;
        private double _step = FirstStep;
        private int _lessons;

        /// <summary>The chip's times over the datasheet's.</summary>
        internal double Stretch => _stretch;

        /// <summary>Whether the board's delay is still being searched for, so that <see cref="Correct"/> should come often.</summary>
        internal bool IsLearning => _lessons < Lessons;

        /// <summary>Starts afresh from the time that a long conversion took. Returns false if no chip can be like that.</summary>
        internal bool Measure(double duration, int nominal)
        {
            double stretch = duration / nominal;
            bool plausible = stretch > Fastest && stretch < Slowest;
            _stretch = plausible ? stretch : _stretch;
            _delay = _lessons = 0;
            _step = FirstStep;
            return plausible;
        }

        /// <summary>From the start of a conversion until a look at INT finds its result.</summary>
        internal long Duration(int nominal) => (long)(_delay + (_stretch * nominal));

        /// <summary>Takes what a look at INT found at exactly <see cref="Duration"/>.</summary>
        internal void Correct(bool wasReady, int nominal)
        {
            // The stretch is right at first, so the first errors are the board's delay, which never changes. Later ones are drift.
            if (IsLearning)
            {
                _lessons++;
                _delay += wasReady ? -_step : _step;
                _step *= Shrinking;
            }
            else
            {
                Adjust((wasReady ? -DriftStep : DriftStep) / nominal);
            }
        }

        /// <summary>Adds to <see cref="Stretch"/>.</summary>
        internal void Adjust(double change)
        {
            double stretch = _stretch + change;
            _stretch = stretch < Fastest ? Fastest : stretch > Slowest ? Slowest : stretch;
        }
    }
}
