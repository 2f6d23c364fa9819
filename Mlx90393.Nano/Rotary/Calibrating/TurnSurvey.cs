namespace Mlx90393.Nano.Rotary
{
    /// <summary>Finds how much of a turn a locus covers while it grows, from a rough ellipse through its points.</summary>
    internal sealed class TurnSurvey
    {
        /// <summary>The part of a turn that the points cover. A field, because each sample reads it.</summary>
        internal int Percent;

        private const int Sectors = 36;
        private const long AllSectors = (1L << Sectors) - 1;
        private const int FewestPoints = 7;
        private const int PointsPerStep = 5;

        // A knob with 8 detents gives few points. One that was caught in a click leaves up to this many sectors to the next.
        private const int FewPoints = 16;
        private const int DetentHole = 5;

        // In degrees. Points that are further off are a blob of noise, or a line.
        private const double WorstResidual = 12;

        // In squares of the spacing. It decides the shape of a short arc, and hardly changes that of a whole turn.
        private const double Roundness = 3;

        private readonly Locus _locus;
        private Plane _plane;
        private EllipseFit _fit;
        private Stage _stage;
        private int _fitted;
        private int _next;
        private long _emptySectors;

        internal TurnSurvey(Locus locus) => _locus = locus;

        private enum Stage
        {
            Adding,
            Solving,
            Sorting,
            Judging,
        }

        internal bool IsBusy => _stage != Stage.Adding || _fitted < _locus.Kept;

        /// <summary>The rough ellipse once the points go all round it, and until then null.</summary>
        internal Ellipse Ellipse { get; private set; }

        /// <summary>Does a slice of the work, and returns whether that ended a round of solving.</summary>
        internal bool Step()
        {
            bool wasSolving = _stage != Stage.Adding;
            switch (_stage)
            {
                case Stage.Adding:
                    AddPoint();
                    break;
                case Stage.Solving:
                    Solve();
                    break;
                case Stage.Sorting:
                    SortIntoSectors();
                    break;
                default:
                    Judge();
                    break;
            }

            return wasSolving && _stage == Stage.Adding;
        }

        private void AddPoint()
        {
            Plane plane = _locus.Plane;
            if (_plane == null || plane.Third != _plane.Third || _locus.Kept - _fitted > _locus.Count)
            {
                _plane = plane;
                _fit = new EllipseFit(plane);
                _fitted = _locus.Kept - _locus.Count;
            }

            float[] field = _locus.Points[_locus.Count - (_locus.Kept - _fitted++)].Field;
            _fit.Add(field[plane.First], field[plane.Second], 0);
            _stage = _fitted == _locus.Kept && _locus.Count >= FewestPoints ? Stage.Solving : Stage.Adding;
        }

        private void Solve()
        {
            if (_fit.Solve(Roundness * _locus.Spacing * _locus.Spacing))
            {
                _next = 0;
                _emptySectors = AllSectors;
                _stage = _fit.Ellipse != null && _fit.Residual < WorstResidual ? Stage.Sorting : Stage.Adding;
            }
        }

        private void SortIntoSectors()
        {
            Ellipse ellipse = _fit.Ellipse;
            int count = _locus.Count;
            for (int end = _next + PointsPerStep; _next < end && _next < count; _next++)
            {
                float[] field = _locus.Points[_next].Field;
                double angle = ellipse.AngleOf(field[_plane.First], field[_plane.Second]);
                _emptySectors &= ~(1L << ((int)((angle + 360) * Sectors / 360) % Sectors));
            }

            _stage = _next < count ? Stage.Sorting : Stage.Judging;
        }

        private void Judge()
        {
            // Each round shortens every run of empty sectors by one.
            int widestHole = 0;
            for (long empty = _emptySectors; empty != 0; widestHole++)
            {
                empty &= (empty >> 1) | ((empty & 1) << (Sectors - 1));
            }

            // Points that are evenly spaced lie further apart, in angle, at the ends of a long ellipse.
            double ratio = _fit.Ellipse.AxisRatio;
            int allowed = ratio < 3.5 ? (int)(ratio + 2.5) : 6;
            allowed = allowed < DetentHole && _locus.Count <= FewPoints ? DetentHole : allowed;
            Percent = 100 * (Sectors - widestHole) / Sectors;
            Ellipse = widestHole <= allowed ? _fit.Ellipse : null;
            _stage = Stage.Adding;
        }
    }
}
