using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the exact ellipse of a whole turn, and how the third axis swings with it. The chip converts one axis after another,
    /// which on a turning shaft looks like non-orthogonality. So each point is first corrected for its own speed.
    /// </summary>
    internal sealed class LocusFit
    {
        // In degrees. The first round takes its speeds from the rough ellipse. Below this lead that is good enough.
        private const double SlightLead = 0.75;

        private readonly Locus _locus;
        private EllipseFit _fit;
        private int _next;
        private double _meanLead;
        private double _largestLead;
        private bool _isLastRound;

        // Sums over the points of the products of their mismatch and that of an alias.
        private double _mismatchSquared;
        private double _mismatchTimesAlias;
        private double _aliasSquared;

        internal LocusFit(Locus locus, Ellipse rough)
        {
            _locus = locus;
            StartRound(rough);
        }

        /// <summary>Once done: the ellipse, or null if the points lie on none.</summary>
        internal Ellipse Ellipse { get; private set; }

        /// <summary>Once done: how far the points are off the ellipse, as an RMS angle in degrees.</summary>
        internal double Residual => _fit.Residual;

        /// <summary>Once there is an ellipse: the third axis's swing, in microtesla. Only its rough direction matters, so the mean speed will do.</summary>
        internal Phasor Swing => _fit.Swing().Turned((Ellipse.Plane.Third - Ellipse.Plane.First) * _meanLead);

        /// <summary>
        /// Once done: whether the shaft made more than half a turn between samples, so that the speeds and the ellipse are wrong.
        /// The speeds on the two sides of each point then differ in step with the unevenness of the sampling.
        /// </summary>
        internal bool IsAliased =>
            Math.Abs(_mismatchTimesAlias) > 0.5 * _aliasSquared && _mismatchTimesAlias * _mismatchTimesAlias > 0.5 * _mismatchSquared * _aliasSquared;

        /// <summary>Does a slice of the work, and returns whether it is done.</summary>
        internal bool Step()
        {
            if (_next < _locus.Count)
            {
                Add(_locus.Points[_next++]);
                return false;
            }

            if (!_fit.Solve(0))
            {
                return false;
            }

            Ellipse = _fit.Ellipse;
            if (Ellipse == null || _isLastRound || _largestLead < SlightLead)
            {
                return true;
            }

            _isLastRound = true;
            StartRound(Ellipse);
            return false;
        }

        private void StartRound(Ellipse ellipse)
        {
            Ellipse = ellipse;
            _fit = new EllipseFit(ellipse.Plane);
            _meanLead = 0;
            _next = 0;
        }

        private void Add(LocusPoint point)
        {
            Plane plane = Ellipse.Plane;
            int conversions = plane.Second - plane.First;
            Ellipse seen = Ellipse.WithLead(conversions * point.Lead);
            double angle = point.MeasureLead(seen);
            double lead = conversions * point.Lead;
            double alias = point.MismatchOfAlias;
            _mismatchSquared += point.Mismatch * point.Mismatch;
            _mismatchTimesAlias += point.Mismatch * alias;
            _aliasSquared += alias * alias;
            _meanLead += point.Lead / _locus.Count;
            _largestLead = Math.Max(_largestLead, Math.Abs(lead));

            // y is a sine of this phase. Turn it back by the lead.
            double phase = (angle + seen.NonOrthogonality) / Angles.DegreesPerRadian;
            lead /= Angles.DegreesPerRadian;
            double y = ((point.Field[plane.Second] - seen.CenterY) * Math.Cos(lead)) - (seen.GainRatio * seen.Radius * Math.Cos(phase) * Math.Sin(lead));
            _fit.Add(point.Field[plane.First], seen.CenterY + y, point.Field[plane.Third]);
        }
    }
}
