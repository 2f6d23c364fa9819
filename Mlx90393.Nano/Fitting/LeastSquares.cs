using System;

namespace Mlx90393.Nano.Fitting
{
    /// <summary>
    /// Linear least squares by the normal equations, in constant memory. A board takes milliseconds even for one equation,
    /// so beside a stream of samples use <see cref="StartAdd"/> and <see cref="StartSolve"/>, and let <see cref="Work"/> do the job in slices.
    /// </summary>
    internal sealed class LeastSquares
    {
        /// <summary>The <see cref="Work"/> that fits beside a sample: about 30,000 instructions of the interpreter.</summary>
        internal const int Slice = 26;

        /// <summary>The next equation: the factor of each unknown, and last the value that they should add up to.</summary>
        internal readonly double[] Equation;

        /// <summary>The unknowns, once solved. One that the equations say nothing about is 0.</summary>
        internal readonly double[] Solution;

        private readonly int _unknowns;

        // The sums of products of the equations' columns. Only the upper triangle is used.
        private readonly double[][] _sums;
        private int _count;

        // Adding an equation and eliminating an unknown are the same job: adding a vector's outer product to the sums.
        private double[] _vector;
        private double _weight;
        private int _linesLeft;
        private int _pivotsLeft;
        private int _unknownsLeft;

        internal LeastSquares(int unknowns)
            : this(new double[unknowns + 1][], 0)
        {
            for (int i = 0; i <= unknowns; i++)
            {
                _sums[i] = new double[unknowns + 1];
            }
        }

        /// <summary>Starts from the sums of so many equations: a square, of which the last column belongs to the values.</summary>
        internal LeastSquares(double[][] sums, int count)
        {
            _sums = sums;
            _count = count;
            _unknowns = sums.Length - 1;
            Equation = new double[sums.Length];
            Solution = new double[_unknowns];
        }

        /// <summary>Whether a job is unfinished. Until it is done, only <see cref="Work"/> may be used.</summary>
        internal bool IsBusy => _linesLeft + _unknownsLeft > 0;

        /// <summary>The number of equations.</summary>
        internal int Count => _count;

        /// <summary>Once solved: the RMS by which the equations miss their values, with the cost of any <see cref="Restrain"/>.</summary>
        internal double Residual
        {
            get
            {
                double squares = _sums[_unknowns][_unknowns];
                return squares > 0 ? Math.Sqrt(squares / _count) : 0;
            }
        }

        /// <summary>Adds <see cref="Equation"/>. The weight multiplies the square of its miss.</summary>
        internal void Add(double weight = 1)
        {
            StartAdd(weight);
            Work(int.MaxValue);
        }

        /// <summary>Starts to <see cref="Add"/>. The equation must stay as it is until that is done.</summary>
        internal void StartAdd(double weight = 1)
        {
            _count++;
            _vector = Equation;
            _weight = weight;
            _linesLeft = _unknowns + 1;
        }

        /// <summary>Pulls an unknown towards 0, as the equation <c>factor × unknown = 0</c> would.</summary>
        internal void Restrain(int unknown, double factor) => _sums[unknown][unknown] += factor * factor;

        /// <summary>Solves, which uses the equations up. To go on adding, solve a <see cref="Copy"/>.</summary>
        internal void Solve()
        {
            StartSolve();
            Work(int.MaxValue);
        }

        internal void StartSolve()
        {
            _pivotsLeft = _unknowns;
            _unknownsLeft = _unknowns;
        }

        /// <summary>
        /// Once solved: the variance of the sum of the unknowns times these factors, if an equation of weight 1 has a variance of 1.
        /// It is the largest double if the equations leave an unknown free.
        /// </summary>
        internal double GetVariance(double[] factors)
        {
            double[] left = new double[_unknowns];
            Array.Copy(factors, left, _unknowns);
            double variance = 0;
            for (int pivot = 0; pivot < _unknowns; pivot++)
            {
                double[] line = _sums[pivot];
                if (line[pivot] <= 0)
                {
                    return double.MaxValue;
                }

                double share = left[pivot] / line[pivot];
                variance += share * left[pivot];
                for (int i = pivot + 1; i < _unknowns; i++)
                {
                    left[i] -= share * line[i];
                }
            }

            return variance;
        }

        internal LeastSquares Copy()
        {
            LeastSquares copy = new(_unknowns) { _count = _count };
            for (int i = 0; i <= _unknowns; i++)
            {
                Array.Copy(_sums[i], copy._sums[i], _unknowns + 1);
            }

            return copy;
        }

        /// <summary>Goes on with the job for about so many multiplications, and returns whether it is done.</summary>
        internal bool Work(int multiplications)
        {
            while (_linesLeft + _unknownsLeft > 0)
            {
                if (multiplications <= 0)
                {
                    return false;
                }

                // The step itself costs about as much as two multiplications.
                multiplications -= 2 + (_linesLeft > 0 ? UpdateLine() : _pivotsLeft > 0 ? StartElimination() : SubstituteBack());
            }

            return true;
        }

        private int UpdateLine()
        {
            int last = _unknowns;
            int index = last - --_linesLeft;
            double[] vector = _vector;
            double[] line = _sums[index];
            double factor = _weight * vector[index];
            for (int i = index; i <= last; i++)
            {
                line[i] += factor * vector[i];
            }

            return _linesLeft + 1;
        }

        private int StartElimination()
        {
            int pivot = _unknowns - _pivotsLeft;
            _vector = _sums[pivot];
            _weight = -Reciprocal(_vector[pivot]);
            _linesLeft = _pivotsLeft--;
            return 0;
        }

        private int SubstituteBack()
        {
            int index = --_unknownsLeft;
            double[] line = _sums[index];
            double value = line[_unknowns];
            for (int i = index + 1; i < _unknowns; i++)
            {
                value -= line[i] * Solution[i];
            }

            Solution[index] = value * Reciprocal(line[index]);
            return _unknowns - index;
        }

        private static double Reciprocal(double pivot) => pivot > 0 ? 1 / pivot : 0;
    }
}
