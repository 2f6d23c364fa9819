using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Compares the points with their own ellipse, which works in any field, but takes four points, and five to blame one.
    /// A wrong point misses along the ellipse. A mounting that bends the ellipse makes all of them miss, and as much across it.
    /// </summary>
    internal sealed class EllipseCheck : PointCheck
    {
        // Any ellipse has three unknowns for each axis.
        private const int Unknowns = 3;

        // The most that one point may miss by: so many degrees, plus so many times the RMS of the others.
        private const double WorstMiss = 4;
        private const double MissPerOthers = 1.5;

        // The most that the points may miss along the ellipse, as an RMS: so many degrees, plus what they miss across it.
        // With four points a bend may happen to show only along it. The second figure allows for that, and soon fades with more points.
        private const double WorstAlong = 2;
        private const double AlongByChance = 8;

        // A point is blamed if it misses by this many times the RMS of the others.
        private const double Outstanding = 4;

        // The sums of the squared misses, and the largest of them.
        private double _along;
        private double _across;
        private double _worst;
        private KnownPoint _worstPoint;
        private int _added;

        internal EllipseCheck(KnownPoints points, SinusoidFit sinusoids)
            : base(points, sinusoids)
        {
        }

        internal override bool Step()
        {
            if (Points.Count <= Unknowns)
            {
                return true;
            }

            if (_added == Points.Count)
            {
                Judge();
                return true;
            }

            Add(Points.Points[_added]);
            _added++;
            return false;
        }

        private void Add(KnownPoint point)
        {
            Phasor miss = Sinusoids.MissOf(point);
            _across += miss.X * miss.X;
            _along += miss.Y * miss.Y;

            // The fit has bent towards the point, most of all at the end of an arc. This is what the squares would lose without it.
            double square = miss.Length * miss.Length / Math.Max(1 - Sinusoids.LeverageOf(point), 0.001);
            if (square > _worst)
            {
                _worst = square;
                _worstPoint = point;
            }
        }

        private void Judge()
        {
            // A point is the mean of several samples.
            double noise = Sinusoids.Ellipse.NoiseAngle / 2;
            int spare = Points.Count - Unknowns;
            HasFailed = Math.Sqrt(_along / spare) > WorstAlong + (AlongByChance / (spare * spare)) + noise + Math.Sqrt(_across / spare);
            if (spare > 1)
            {
                double worst = Math.Sqrt(_worst);
                double others = Math.Sqrt(Math.Abs(_along + _across - _worst) / (spare - 1));
                HasFailed |= worst > WorstMiss + noise + (MissPerOthers * others);
                Suspect = worst > Outstanding * others ? _worstPoint : null;
            }
        }
    }
}
