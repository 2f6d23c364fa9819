using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Compares the points with the field's plain angle. Some ellipse passes through any three points, so the fit alone shows no mistake.
    /// But a mounting that bends the angle also changes the strength. So where the degrees jump against the plain angle,
    /// this asks which is likelier: the ellipse that they need, or a round field and a mistake.
    /// </summary>
    internal sealed class PlainAngleCheck : PointCheck
    {
        // In microtesla. In a weaker field, the chip's offsets bend the plain angle.
        private const double LeastField = 1000;

        // A field whose weakest is a smaller part of its strongest is plainly not round.
        private const double LeastRoundness = 0.6;

        // In degrees: the least jump that is a mistake. A chip that is far off the axis needs more, and shows that in its third axis.
        private const double LeastJump = 6.5;
        private const double JumpOffAxis = 6;

        // How unlikely an ellipse is: the points' RMS miss, plus these parts of its centre, non-orthogonality and mismatch, all as angles.
        // A ring's ellipse is long, but it is centred, and usually lies along the chip's axes.
        private const double CenterWeight = 0.15;
        private const double NonOrthogonalityWeight = 0.03;
        private const double MismatchWeight = 0.005;

        // How unlikely a mistake is: these parts of the range of the strength, and of the RMS error that the jump does not explain.
        private const double StrengthWeight = 0.13;
        private const double ScatterWeight = 0.55;

        // In degrees RMS. With more scatter, the one jump is not the whole mistake.
        private const double MostScatterToBlame = 3;

        // The sum of the errors of all the points before each.
        private readonly double[] _sums;
        private double _squares;
        private double _firstError;
        private double _weakest = float.MaxValue;
        private double _strongest;
        private double _largestThird;
        private int _added;
        private int _tried;

        // The jump that explains most: its size, its first point, and what it takes off the sum of squares.
        private double _jump;
        private int _jumpsAt;
        private double _explained;
        private LeastSquares _first;
        private LeastSquares _second;

        internal PlainAngleCheck(KnownPoints points, SinusoidFit sinusoids)
            : base(points, sinusoids) => _sums = new double[points.Count + 1];

        internal override bool Step()
        {
            int count = Points.Count;
            if (_added < count)
            {
                Add(Points.Points[_added]);
                _added++;
            }
            else if (_tried < count)
            {
                // A typo moves one point. A skipped detent also moves all the later ones.
                TryJump(_tried, _tried + 1);
                TryJump(_tried, count);
                _tried++;
            }
            else if (_first == null)
            {
                _first = Sinusoids.Solve(Sinusoids.Ellipse.Plane.First, CenterWeight);
            }
            else if (_second == null)
            {
                _second = Sinusoids.Solve(Sinusoids.Ellipse.Plane.Second, CenterWeight);
            }
            else
            {
                Judge();
                return true;
            }

            return false;
        }

        private void Add(KnownPoint point)
        {
            Plane plane = Sinusoids.Ellipse.Plane;
            Phasor field = new(point.Field[plane.First], point.Field[plane.Second]);
            _weakest = Math.Min(_weakest, field.Length);
            _strongest = Math.Max(_strongest, field.Length);
            _largestThird = Math.Max(_largestThird, Math.Abs(point.Field[plane.Third]));

            double error = field.Direction - (Sinusoids.Sign * point.Degrees);
            if (_added == 0)
            {
                _firstError = error;
            }

            error = Angles.Shortest(error - _firstError);
            _sums[_added + 1] = _sums[_added] + error;
            _squares += error * error;
        }

        private void TryJump(int from, int to)
        {
            int moved = to - from;
            int others = Points.Count - moved;

            // If only one point is not moved, it is the one to blame, and is tried as a typo.
            if (others < 2)
            {
                return;
            }

            double sum = _sums[to] - _sums[from];
            double jump = (sum / moved) - ((_sums[Points.Count] - sum) / others);
            double explained = jump * jump * moved * others / Points.Count;
            if (explained > _explained)
            {
                _explained = explained;
                _jump = Math.Abs(jump);
                _jumpsAt = from;
            }
        }

        private void Judge()
        {
            double strength = (_weakest + _strongest) / 2;
            if (_weakest < LeastField || _weakest < LeastRoundness * _strongest || _jump < LeastJump + (JumpOffAxis * _largestThird * _largestThird / (strength * strength)))
            {
                return;
            }

            int count = Points.Count;
            double scatter = Math.Sqrt(Math.Abs(_squares - (_sums[count] * _sums[count] / count) - _explained) / count);
            double asMistake = (StrengthWeight * Angles.DegreesPerRadian * (_strongest - _weakest) / strength) + (ScatterWeight * scatter);
            double miss = Angles.DegreesPerRadian * new Phasor(_first.Residual, _second.Residual).Length / strength;
            Phasor x = new(_first.Solution[0], _first.Solution[1]);
            Phasor y = new(_second.Solution[0], _second.Solution[1]);
            double mismatch = Angles.DegreesPerRadian * Math.Abs(x.Length - y.Length) / strength;
            double asEllipse = miss + (NonOrthogonalityWeight * Math.Abs(SinusoidFit.NonOrthogonalityOf(x, y))) + (MismatchWeight * mismatch);
            HasFailed = asEllipse > asMistake;
            Suspect = scatter < MostScatterToBlame ? Points.Points[_jumpsAt] : null;
        }
    }
}
