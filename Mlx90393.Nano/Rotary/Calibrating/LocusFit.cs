using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the exact ellipse of a whole turn, and how the third axis swings with it. The chip converts one axis after another,
    /// which on a turning shaft looks like non-orthogonality. So each point is first corrected for its own speed.
    /// </summary>
    /// <remarks>
    /// The neighbouring samples tell that speed only if the motion is smooth. On a knob with detents they do not, and the points at rest must decide.
    /// So each point has a doubt, which is how far its lead may be wrong. A slow, smooth turn needs only the first <see cref="Round"/>.
    /// </remarks>
    internal sealed class LocusFit
    {
        // In degrees. Below this lead, the speeds that the rough ellipse gives are good enough.
        private const double SlightLead = 0.75;

        // In degrees. A doubt as small as this, beyond the noise, halves a point's weight.
        private const double SlightDoubt = 0.05;

        // The doubt of a moving point, over the RMS mismatch of all points. Its own can be 0 in the middle of a click.
        private const double DoubtPerMismatch = 2;

        // The encoder knows the chip's clock, and so each lead, to this part.
        private const double ClockError = 0.0075;

        private readonly Locus _locus;
        private readonly bool _refines;
        private readonly double _slightDoubt;
        private Round _round;
        private EllipseFit _fit;
        private int _next;
        private double _sumOfLeads;
        private double _mismatchSquared;
        private double _errorOfDoubt;

        // What the first round has found, in degrees.
        private double _largestLead;
        private double _movingDoubt;
        private double _degreesPerMicrotesla;

        // How many points show a turn too many in each interval, less those that show a turn too few.
        private int _aliases;

        /// <param name="locus">The points of a whole turn.</param>
        /// <param name="rough">An ellipse through them, with no regard to speed.</param>
        /// <param name="refines">Whether it may take more than one round.</param>
        internal LocusFit(Locus locus, Ellipse rough, bool refines)
        {
            _locus = locus;
            _refines = refines;

            // Noise looks like rough motion, most of all in XZ: the axes are two conversions apart, and Z is noisier.
            int conversions = rough.Plane.Second - rough.Plane.First;
            _slightDoubt = SlightDoubt + (conversions * conversions * rough.NoiseAngle);
            Ellipse = rough;
            Start(Round.Even);
        }

        private enum Round
        {
            /// <summary>Every point counts alike. This shows how rough the motion was.</summary>
            Even,

            /// <summary>A point counts for less the larger its doubt is.</summary>
            Weighted,

            /// <summary>The same with each lead wrong by its doubt, to see how far that moves the ellipse.</summary>
            Trial,
        }

        /// <summary>Once done: the ellipse, or null if the points lie on none.</summary>
        internal Ellipse Ellipse { get; private set; }

        /// <summary>Once done: how far the points are off the ellipse, as an RMS angle in degrees.</summary>
        internal double Residual { get; private set; }

        /// <summary>Once done: how far the angles may be wrong because the points' speeds are, in degrees.</summary>
        internal double MotionError => _errorOfDoubt + (ClockError * _largestLead / 2);

        /// <summary>Once there is an ellipse: the third axis's swing, in microtesla. Only its rough direction matters, so the mean speed will do.</summary>
        internal Phasor Swing => _fit.Swing().Turned((Ellipse.Plane.Third - Ellipse.Plane.First) * _sumOfLeads / _locus.Count);

        /// <summary>Once done with an ellipse: how that looks at the turn's mean speed.</summary>
        internal Ellipse AsSampled => Ellipse.WithLead((Ellipse.Plane.Second - Ellipse.Plane.First) * _sumOfLeads / _locus.Count);

        /// <summary>
        /// Once done: whether the shaft made more than half a turn between samples, so that the speeds and the ellipse are wrong.
        /// The speeds on the two sides of each point then differ in step with the unevenness of the sampling.
        /// </summary>
        internal bool IsAliased => 2 * _aliases > _locus.Count || -2 * _aliases > _locus.Count;

        /// <summary>Does a slice of the work, and returns whether it is done.</summary>
        internal bool Step()
        {
            if (_next < _locus.Count)
            {
                Add(_locus.Points[_next++]);
                return false;
            }

            return _fit.Solve(0) && EndRound();
        }

        /// <summary>Returns whether it was the last.</summary>
        private bool EndRound()
        {
            Ellipse found = _fit.Ellipse;
            if (found == null)
            {
                Ellipse = null;
                return true;
            }

            if (_round == Round.Trial)
            {
                // Clicks at the pace of the samples look almost smooth. The residual shows them, if the doubtful points count at all.
                double shift = Ellipse.DifferenceFrom(found);
                _errorOfDoubt = shift + Math.Min(3 * Residual, 8 * shift);
                return true;
            }

            Ellipse = found;
            Residual = _fit.Residual;
            double doubt = DoubtPerMismatch * (found.Plane.Second - found.Plane.First) * Math.Sqrt(_mismatchSquared / _locus.Count);
            _errorOfDoubt = doubt / (2 * found.Cosine);
            if (_round == Round.Even)
            {
                _movingDoubt = doubt;
                _degreesPerMicrotesla = Angles.DegreesPerRadian / found.ShortRadius;
            }

            bool goesOn = _refines && (doubt > _slightDoubt || (_round == Round.Even && _largestLead > SlightLead));
            if (goesOn)
            {
                Start(_round + 1);
            }

            return !goesOn;
        }

        private void Start(Round round)
        {
            _round = round;
            _fit = new EllipseFit(Ellipse.Plane);
            _sumOfLeads = _mismatchSquared = 0;
            _next = 0;
        }

        private void Add(LocusPoint point)
        {
            Plane plane = Ellipse.Plane;
            int conversions = plane.Second - plane.First;
            Ellipse seen = _round == Round.Even ? Ellipse : Ellipse.WithLead(conversions * point.Lead);
            double angle = point.MeasureLead(seen);
            double doubt = 0;
            double weight = 1;
            if (_round == Round.Even)
            {
                _largestLead = Math.Max(_largestLead, Math.Abs(conversions * point.Lead));
                _aliases += point.AliasSign(_slightDoubt);
            }
            else
            {
                // A sample that the next one repeats was at rest. Whatever the motion, it is off the ellipse by no more than their distance.
                double restingDoubt = _degreesPerMicrotesla * Math.Sqrt(point.SquaredStep);
                bool rests = restingDoubt < _movingDoubt;
                point.Lead = rests ? 0 : point.Lead;
                doubt = rests ? restingDoubt : _movingDoubt;
                weight = 1 / ((doubt * doubt) + (_slightDoubt * _slightDoubt));
            }

            // y is a sine of this phase. Turn it back by the lead.
            double phase = (angle + seen.NonOrthogonality) / Angles.DegreesPerRadian;
            double lead = ((conversions * point.Lead) + (_round == Round.Trial ? doubt : 0)) / Angles.DegreesPerRadian;
            float[] field = point.Field;
            double y = ((field[LocusPoint.Own + plane.Second] - seen.CenterY) * Math.Cos(lead)) - (seen.GainRatio * seen.Radius * Math.Cos(phase) * Math.Sin(lead));
            _fit.Add(field[LocusPoint.Own + plane.First], seen.CenterY + y, field[LocusPoint.Own + plane.Third], weight);
            _sumOfLeads += point.Lead;
            _mismatchSquared += point.Mismatch * point.Mismatch;
        }
    }
}
