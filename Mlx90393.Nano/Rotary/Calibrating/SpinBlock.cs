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
        private const int FewestEquations = 20;

        private const int Cubic = Harmonics.Terms;
        private const int Unknowns = Cubic + 4;

        // The tracker and the sums take the rest of a sample's time.
        private const int Slice = LeastSquares.Slice * 2 / 3;

        private readonly LeastSquares _fit = new(Unknowns);
        private readonly SectorSums _waiting = new(Unknowns + 1);
        private readonly double[] _equation = new double[Unknowns + 1];
        private readonly double _startTime;
        private readonly double _startPosition;
        private readonly double _startSpeed;
        private bool _isSolving;

        /// <param name="shaft">It must be turning.</param>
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
        internal bool Allows(double speed) => _isSolving || speed / _startSpeed is > 0.5 and < 2;

        /// <summary>Takes the tracker's latest angle, and returns whether the block is done.</summary>
        internal bool Add(SpinTracker shaft)
        {
            if (_isSolving)
            {
                return _fit.Work(LeastSquares.Slice);
            }

            // travel + harmonics = cubic. Taking off the first speed keeps the sums small.
            double time = shaft.Time - _startTime;
            double travel = shaft.Position - _startPosition;
            double[] equation = _equation;
            Harmonics.WriteFactors(shaft.Angle, equation);
            equation[Cubic] = 1;
            equation[Cubic + 1] = time;
            equation[Cubic + 2] = time * time;
            equation[Cubic + 3] = time * time * time;
            equation[Unknowns] = (_startSpeed * time) - travel;
            _waiting.Add(shaft.Angle, equation);
            if (_fit.Work(Slice))
            {
                _isSolving = time >= LeastSeconds && travel * travel >= LeastTravel * LeastTravel && _fit.Count >= FewestEquations;
                StartNextJob();
            }

            return false;
        }

        private void StartNextJob()
        {
            if (_isSolving)
            {
                _fit.Solve();
            }
            else
            {
                _fit.Add(_waiting.Take(_fit.Equation));
            }
        }
    }
}
