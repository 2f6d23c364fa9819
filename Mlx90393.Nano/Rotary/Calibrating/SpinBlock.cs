using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the harmonics in a few turns of a spin. Over so short a time the shaft's position is a cubic in time, even while it
    /// coasts, so whatever repeats each turn is an error of the angle.
    /// </summary>
    internal sealed class SpinBlock
    {
        /// <summary>In seconds.</summary>
        internal readonly double StartTime;

        // Fewer turns cannot tell the first harmonic from the cubic. Less time gives too few equations.
        private const double LeastTravel = 2.25 * 360;
        private const double LeastSeconds = 1.65;
        private const int FewestEquations = 20;

        private const int Cubic = Harmonics.Terms;
        private const int Unknowns = Cubic + 4;

        // The fit's work goes by the clock, so that a block takes about as long on a board that has fewer samples.
        private const double WorkASecond = 1200;
        private const int MostWork = LeastSquares.Slice;

        // In seconds. A board that samples this often can do the most work, and fewer of its samples are then left waiting at the end.
        private const double TimeToSpare = 0.01;

        // What the sums cost, which the solving does not need.
        private const int SavedWork = 10;

        private readonly LeastSquares _fit = new(Unknowns);
        private readonly SectorSums _waiting = new(Unknowns + 1);
        private readonly double _startPosition;
        private readonly double _startSpeed;
        private bool _isSolving;

        /// <param name="shaft">It must be turning.</param>
        internal SpinBlock(SpinTracker shaft)
        {
            StartTime = shaft.Time;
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
            double interval = shaft.Interval;
            int work = interval is > TimeToSpare and < MostWork / WorkASecond ? (int)(WorkASecond * interval) : MostWork;
            if (_isSolving)
            {
                return _fit.Work(work + SavedWork);
            }

            // travel + harmonics = cubic. Taking off the first speed keeps the sums small.
            double time = shaft.Time - StartTime;
            double travel = shaft.Position - _startPosition;
            double[] sum = _waiting.Open(shaft.Angle);
            Harmonics.AddFactors(shaft.Angle, sum);
            sum[Cubic] += 1;
            sum[Cubic + 1] += time;
            sum[Cubic + 2] += time * time;
            sum[Cubic + 3] += time * time * time;
            sum[Unknowns] += (_startSpeed * time) - travel;
            if (_fit.Work(work))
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
                _fit.StartSolve();
            }
            else
            {
                _fit.StartAdd(_waiting.Take(_fit.Equation));
            }
        }
    }
}
