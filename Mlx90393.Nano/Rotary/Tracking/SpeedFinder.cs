namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the speed of a spin from four samples, with nothing known before. At even intervals, speeds that differ by a whole turn
    /// for each sample give the same angles. If one interval is longer than the others, only the true one fits it.
    /// Times are in microseconds, and speeds in degrees a microsecond.
    /// </summary>
    internal sealed class SpeedFinder
    {
        private const int Samples = 4;

        // The speeds that are tried: the shorter way, and up to two turns more for each sample, either way.
        private const int Candidates = 5;

        // In degrees: how well a speed must fit at most and at least. Angles that are corrected with no speed are off by several degrees in a fast spin.
        private const double TightestFit = 12;
        private const double LoosestFit = 30;

        // Where samples follow each other this closely, in delays between the axes, no alias of a speed is slow enough to have an angle.
        private const double CloseInterval = 2.3;

        // The strength of an oval field of 2 to 1 changes by this share for each degree at most. Noise and the first degrees get a share on top.
        private const double OvalSlope = 1 / 80.0;
        private const double StrengthNoise = 0.15;

        // The last three steps by the shorter way, oldest first, and their intervals.
        private double _firstStep;
        private double _secondStep;
        private double _thirdStep;
        private double _first;
        private double _second;
        private double _third;
        private double _angle;
        private double _time;
        private double _field;
        private int _run;

        /// <summary>What was last found.</summary>
        internal double Speed { get; private set; }

        /// <summary>The mean interval of its samples.</summary>
        internal double Interval => (_first + _second + _third) / (Samples - 1);

        internal void Restart() => _run = 0;

        /// <summary>Takes a sample, as corrected with no speed. Returns whether the last four give a <see cref="Speed"/>.</summary>
        internal bool Add(double angle, double time, double field, double skew)
        {
            double step = Angles.Shortest(angle - _angle);
            _firstStep = _secondStep;
            _secondStep = _thirdStep;
            _thirdStep = step;
            _first = _second;
            _second = _third;
            _third = time - _time;

            // Far beyond the speed limit both axes read nearly the same. The angle then seems to rest, while the strength swings.
            double allowed = (StrengthNoise + (OvalSlope * Angles.Magnitude(step))) * (field > _field ? field : _field);
            bool isSound = time > _time && Angles.Magnitude(field - _field) <= allowed;
            _run = isSound ? _run + 1 : 1;
            _angle = angle;
            _time = time;
            _field = field;
            return _run >= Samples && Solve(skew);
        }

        private bool Solve(double skew)
        {
            // An alias misses one of the later steps by this much.
            double first = _first;
            double unevenness = (_second - first) * (_second - first) > (_third - first) * (_third - first) ? _second - first : _third - first;
            double aliasMiss = Angles.Magnitude(Angles.Shortest(360 * unevenness / first));
            double fit = first < CloseInterval * skew || aliasMiss > 2 * LoosestFit ? LoosestFit : aliasMiss / 2;

            // The slowest first: the shorter way, the longer way, and then each of them with a turn more.
            double turn = _firstStep < 0 ? -360 : 360;
            for (int i = 0; i < Candidates && fit >= TightestFit; i++)
            {
                int turns = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
                double speed = (_firstStep + (turns * turn)) / first;
                double second = Angles.Shortest(_secondStep - (speed * _second));
                double third = Angles.Shortest(_thirdStep - (speed * _third));
                if (Angles.Magnitude(second) < fit && Angles.Magnitude(third) < fit)
                {
                    Speed = speed + ((second + third) / ((Samples - 1) * Interval));
                    return true;
                }
            }

            return false;
        }
    }
}
