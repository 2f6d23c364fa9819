using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the harmonics that take the ellipse's angle through the known points. Few points, or a short arc, fit many curves.
    /// It takes the one with the smallest and lowest harmonics, as a mounting would give.
    /// </summary>
    internal sealed class HarmonicsFit
    {
        private const int Constant = Harmonics.Terms;

        // How hard the first harmonic is pulled towards 0: a miss of 0.003° weighs as much as an amplitude of 1°.
        private const double FirstRestraint = 0.003;

        // Each harmonic is expected to be this many times smaller than the one before.
        private const double Falloff = 3;

        // Points that disagree need a curve that is too steep. Each retry pulls this many times harder.
        private const double Stiffening = 5;

        private readonly KnownPoints _points;
        private readonly SinusoidFit _sinusoids;
        private readonly LeastSquares _sums = new(Constant + 1);
        private LeastSquares _solver;
        private double _restraint = FirstRestraint;
        private int _checked;

        internal HarmonicsFit(KnownPoints points, SinusoidFit sinusoids)
        {
            _points = points;
            _sinusoids = sinusoids;
        }

        internal Harmonics Harmonics { get; private set; }

        /// <summary>Once done: the corrected angle at a known 0°.</summary>
        internal double Zero => _sinusoids.Zero - _solver.Solution[Constant];

        /// <summary>Once done: the most that a point reads off its degrees.</summary>
        internal double WorstMiss { get; private set; }

        /// <summary>Does a slice of the work, and returns whether it is done.</summary>
        internal bool Step()
        {
            if (_sums.IsBusy)
            {
                _sums.Work(LeastSquares.Slice);
            }
            else if (_sums.Count < _points.Count)
            {
                Add(_points.Points[_sums.Count]);
            }
            else if (_solver == null)
            {
                StartSolving();
            }
            else if (_solver.IsBusy)
            {
                _solver.Work(LeastSquares.Slice);
            }
            else if (Harmonics == null)
            {
                AcceptOrRetry(new Harmonics(_solver.Solution));
            }
            else
            {
                Check(_points.Points[_checked++]);
            }

            return _checked == _points.Count;
        }

        private void Add(KnownPoint point)
        {
            double angle = point.AngleOn(_sinusoids.Ellipse);
            Array.Clear(_sums.Equation, 0, Constant);
            Harmonics.AddFactors(angle, _sums.Equation);
            _sums.Equation[Constant] = 1;
            _sums.Equation[Constant + 1] = Shortfall(point, angle, _sinusoids.Zero);
            _sums.StartAdd();
        }

        private void StartSolving()
        {
            _solver = _sums.Copy();
            double restraint = _restraint;
            for (int i = 0; i < Harmonics.Terms; i += 2)
            {
                _solver.Restrain(i, restraint);
                _solver.Restrain(i + 1, restraint);
                restraint *= Falloff;
            }

            _solver.StartSolve();
        }

        private void AcceptOrRetry(Harmonics harmonics)
        {
            if (harmonics.IsGentle)
            {
                Harmonics = harmonics;
            }
            else
            {
                _restraint *= Stiffening;
                _solver = null;
            }
        }

        private void Check(KnownPoint point)
        {
            double angle = point.AngleOn(_sinusoids.Ellipse);
            WorstMiss = Math.Max(WorstMiss, Math.Abs(Shortfall(point, angle + Harmonics.At(angle), Zero)));
        }

        private double Shortfall(KnownPoint point, double angle, double zero) => Angles.Shortest((_sinusoids.Sign * point.Degrees) + zero - angle);
    }
}
