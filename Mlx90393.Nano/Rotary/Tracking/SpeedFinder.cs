namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the speed from eight samples, with nothing known before. At even intervals, speeds that differ by a whole turn for each sample
    /// give the same angles. If one interval is longer than the others, only the true speed fits them all.
    /// Times are in microseconds, and speeds in degrees a microsecond.
    /// </summary>
    internal sealed class SpeedFinder
    {
        internal const int Samples = 8;

        // The speeds that are tried: the shorter way, and up to two turns more for each sample, either way.
        private const int Candidates = 5;

        // In degrees: about half of what a stagger makes an alias miss by.
        private const double Fit = 24;
        private const double GentleStep = 120;

        // How far the strength swings at most: on a rough shaft, in an oval field, and in a spin whose angles mean anything.
        private const double SteadyRatio = 1.4;
        private const double OvalRatio = 2.5;
        private const double WildRatio = 4;

        // The strength of an oval field of 2 to 1 changes by this share for each degree at most. Noise and the first degrees get a share on top.
        private const double OvalSlope = 1 / 80.0;
        private const double StrengthNoise = 0.25;

        // How far each speed that still fits has led since the first sample, the slowest first.
        private readonly double[] _travels = new double[Candidates];
        private int _fitting;
        private int _count;
        private double _start;
        private double _weakest;
        private double _strongest;

        // The sum of the steps by the shorter way, and whether they were all gentle and in one direction.
        private double _shortestTravel;
        private bool _isGentle;

        // The last sample.
        private double _angle;
        private double _time;
        private double _field;

        /// <summary>What was last found.</summary>
        internal double Speed { get; private set; }

        /// <summary>The mean interval of its samples.</summary>
        internal double Interval => (_time - _start) / (Samples - 1);

        internal void Restart() => _count = 0;

        /// <summary>Takes a sample, as corrected with no speed. Returns whether that completes a <see cref="Speed"/>.</summary>
        internal bool Add(double angle, double time, double field)
        {
            double step = Angles.Shortest(angle - _angle);
            if (_count == 0 || _count == Samples || time <= _time || !IsSound(step, field))
            {
                Begin(time, field);
            }
            else if (_count == 1)
            {
                Propose(step);
            }
            else
            {
                Test(step, (time - _time) / (_time - _start));
            }

            _shortestTravel = _count == 0 ? 0 : _shortestTravel + step;
            _isGentle = _count == 0 || (_isGentle && step * _shortestTravel >= step * step && step * step < GentleStep * GentleStep);
            _count++;
            _angle = angle;
            _time = time;
            _field = field;
            _weakest = field < _weakest ? field : _weakest;
            _strongest = field > _strongest ? field : _strongest;
            return _count == Samples && Conclude();
        }

        private bool Conclude()
        {
            if (_fitting > 0)
            {
                Speed = _travels[0] / (_time - _start);
                return Angles.Magnitude(_travels[0]) <= 360 || _strongest <= WildRatio * _weakest;
            }

            // No speed fits a rough shaft or an oval field, but the strength shows that they are not too fast. An oval shows all its swing in half a turn.
            bool turnsGently = _isGentle && Angles.Magnitude(_shortestTravel) > 180;
            Speed = turnsGently ? _shortestTravel / (_time - _start) : 0;
            return _strongest <= (turnsGently ? OvalRatio : SteadyRatio) * _weakest;
        }

        // Far beyond the speed limit both axes read nearly the same. The angle then seems to rest, while the strength swings.
        private bool IsSound(double step, double field) =>
            Angles.Magnitude(field - _field) <= (StrengthNoise + (OvalSlope * Angles.Magnitude(step))) * (field > _field ? field : _field);

        private void Begin(double time, double field)
        {
            _count = 0;
            _start = time;
            _weakest = field;
            _strongest = field;
        }

        private void Propose(double step)
        {
            // The shorter way, the longer way, and then each of them with a turn more.
            double turn = step < 0 ? -360 : 360;
            for (int i = 0; i < Candidates; i++)
            {
                _travels[i] = step + (turn * (i % 2 == 0 ? i / 2 : -(i + 1) / 2));
            }

            _fitting = Candidates;
        }

        /// <summary>Keeps the speeds that lead to this step, whose interval is this share of the time so far.</summary>
        private void Test(double step, double share)
        {
            double[] travels = _travels;
            int fitting = 0;
            for (int i = 0; i < _fitting; i++)
            {
                double expected = travels[i] * share;
                double miss = Angles.Shortest(step - expected);
                if (miss * miss < Fit * Fit)
                {
                    travels[fitting] = travels[i] + expected + miss;
                    fitting++;
                }
            }

            _fitting = fitting;
        }
    }
}
