namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the harmonics in a few turns of a spin. Over so short a time the shaft's position is a cubic in time, even while it
    /// coasts, so whatever repeats each turn is an error of the angle.
    /// </summary>
    internal sealed class SpinBlock
    {
        // Fewer turns cannot tell the first harmonic from the cubic. Less time gives too few equations.
        private const double LeastTravel = 2.25 * 360;
        private const double LeastSeconds = 1.25;
        private const int FewestEquations = 24;

        private const int Cubic = Harmonics.Terms;
        private const int Unknowns = Cubic + 4;

        // An equation takes a few samples' time. Waiting for one more now and then, at a ratio that never repeats,
        // keeps the equations from falling on the same few angles each turn.
        private const double GoldenRatio = 0.381966;

        private readonly LeastSquares _fit = new(Unknowns);
        private readonly double _startTime;
        private readonly double _startPosition;
        private readonly double _startSpeed;
        private double _dither;
        private bool _isSolving;

        internal SpinBlock(SpinTracker shaft)
        {
            _startTime = shaft.Time;
            _startPosition = shaft.Position;
            _startSpeed = shaft.Speed;
        }

        /// <summary>Once done: starts with the amplitudes of the <see cref="Harmonics"/>.</summary>
        internal double[] Amplitudes => _fit.Solution;

        /// <summary>Once done: the RMS, in degrees, of what neither the cubic nor the harmonics explain.</summary>
        internal double Residual => _fit.Residual;

        /// <summary>Whether a speed is still near enough to that at the start, and in the same direction.</summary>
        internal bool Allows(double speed) => _isSolving || (speed * _startSpeed > 0.5 * _startSpeed * _startSpeed && speed * _startSpeed < 2 * _startSpeed * _startSpeed);

        /// <summary>Takes the tracker's latest angle, and returns whether the block is done.</summary>
        internal bool Add(SpinTracker shaft)
        {
            if (_fit.IsBusy)
            {
                return _fit.Work(LeastSquares.Slice) && _isSolving;
            }

            double time = shaft.Time - _startTime;
            double travel = shaft.Position - _startPosition;
            _dither += GoldenRatio;
            if (_dither >= 1)
            {
                _dither--;
            }
            else if (time >= LeastSeconds && travel * travel >= LeastTravel * LeastTravel && _fit.Count >= FewestEquations)
            {
                _isSolving = true;
                _fit.Solve();
            }
            else
            {
                // travel + harmonics = cubic. Taking off the first speed keeps the sums small.
                double[] equation = _fit.Equation;
                Harmonics.WriteFactors(shaft.Angle, equation);
                equation[Cubic] = 1;
                equation[Cubic + 1] = time;
                equation[Cubic + 2] = time * time;
                equation[Cubic + 3] = time * time * time;
                equation[Unknowns] = (_startSpeed * time) - travel;
                _fit.Add();
                _fit.Work(LeastSquares.Slice);
            }

            return false;
        }
    }
}
