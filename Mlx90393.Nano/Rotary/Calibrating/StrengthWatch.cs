using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Looks at the corrected field a few times a second, beside the samples' path. Its strength should be the same all round a turn.
    /// A change of that strength is heat, and a mounting's offset follows it. If it varies, the next turn is fitted, to find out why.
    /// </summary>
    internal sealed class StrengthWatch
    {
        // In microseconds, between looks: while it collects points, as a rule, and after a fit that found nothing.
        private const double ShortInterval = 12_000;
        private const double LongInterval = 192_000;
        private const double Pause = 1_000_000;

        // The offset follows the mean of so many looks. A strength that is further than this part from the calibration's is not due to heat.
        private const int Smoothing = 6;
        private const double MostHeat = 0.22;

        // Amplitudes of the strength's swing, as parts of it. They put the angle about 0.7°, 10° and 35° off.
        private const double Misfit = 0.012;
        private const double Oval = 0.17;
        private const double Flat = 0.43;

        // In microtesla: what the chip's offsets may drift by, and a field so weak that its centre must follow that.
        private const double Drift = 40;
        private const double MeterField = 300;

        // In microtesla. A meter's strength varies by less than this while its centre is right.
        private const double MeterSwing = 8;

        // In microtesla: a field that is this far from the centre has an angle, whatever the noise.
        private const double Clearance = 16;

        // Points on a line whose imbalance is under this are on both sides of the origin.
        private const double BothSides = 0.6;

        // With fewer points, two pushes a turn pass for an ellipse. A fit that has not been all round by the most is dropped.
        private const int FewestPoints = 12;
        private const int MostPoints = 32;

        // As parts of the radius. Points that are further off are a push or a jolt, or a meter's from before and after a drift.
        private const double WorstResidual = 0.04;
        private const double WorstMeterResidual = 0.15;

        private readonly Corrector _corrector;
        private readonly Calibration _calibration;
        private readonly Phasor _ripple;
        private readonly double _unevenness;
        private double _interval = ShortInterval;
        private double _stagger;
        private bool _hasLooked;
        private double _scale = 1;
        private int _looks;

        // In radians: how far the field turns between the two axes. Where it turns unevenly, that is corrected only roughly.
        private double _lead;

        // In microtesla: a meter's radius. Until a fit has found it, the first strength stands in.
        private double _radius;

        // The range of the strength since a fit last started or ended.
        private double _weakest = float.MaxValue;
        private double _strongest;

        // The fit that is collecting, and the one before it if that showed a misfit. Either may be null.
        private RoundnessFit _fit;
        private RoundnessFit _suspect;

        /// <param name="corrector">Its offsets are moved.</param>
        /// <param name="calibration">The corrector's, or null.</param>
        internal StrengthWatch(Corrector corrector, Calibration calibration)
        {
            _corrector = corrector;
            _calibration = calibration;
            _ripple = calibration?.Ripple ?? new Phasor(0, 0);
            _unevenness = calibration == null ? 0 : calibration.Unevenness;
        }

        /// <summary>In microseconds: how long after the last look it wants the next.</summary>
        internal double Wait => _interval * (0.5 + _stagger);

        /// <summary>Whether the field has proved not to fit the calibration, or without one, to be far from round.</summary>
        internal bool HasMisfit { get; private set; }

        /// <summary>Takes a good sample. Returns whether that showed a misfit, or moved a meter's centre so far that turns may be lost.</summary>
        /// <param name="sample">The sample.</param>
        /// <param name="speed">In degrees a microsecond.</param>
        /// <param name="leastField">In microtesla: below it there is no magnet.</param>
        internal bool Look(Sample sample, double speed, int leastField)
        {
            // The first sample of all has no speed to be corrected with.
            if (!_hasLooked)
            {
                _hasLooked = true;
                return false;
            }

            _lead = speed * sample.Skew / Angles.DegreesPerRadian;

            // A meter that starts after a drift loses turns until it is looked at.
            double longest = leastField < MeterField ? LongInterval / 3 : LongInterval;
            _interval = 2 * _interval < longest ? 2 * _interval : longest;
            bool hasNews = Take(_corrector.Locate(sample, speed), leastField);

            // Uneven intervals keep a steady spin from showing the same angle each time.
            _stagger += _stagger < 0.382 ? 0.618 : -0.382;
            return hasNews;
        }

        private bool Take(Phasor field, int leastField)
        {
            double strength = field.Length;
            bool isMeter = _calibration != null && leastField < MeterField && strength < MeterField;
            if (strength < (isMeter ? 1 : leastField))
            {
                return false;
            }

            double level = strength / (1 + (((_ripple.X * field.X) + (_ripple.Y * field.Y)) / strength));
            if (_calibration != null && _calibration.Radius > 0 && !FollowHeat(level / _calibration.Radius))
            {
                return false;
            }

            _weakest = level < _weakest ? level : _weakest;
            _strongest = level > _strongest ? level : _strongest;
            if (_fit == null)
            {
                Screen(level, isMeter);
                return false;
            }

            if (!_fit.Add(field))
            {
                if (isMeter)
                {
                    KeepClear(field);
                }

                return false;
            }

            _interval = ShortInterval;
            if (!_fit.CanSolve)
            {
                return false;
            }

            _fit.Solve();
            return _fit.IsCircle ? FollowCenter(_fit, leastField) : Judge(_fit);
        }

        /// <summary>Returns false for a field as strong as a pressed knob's, which says nothing about the mounting.</summary>
        private bool FollowHeat(double scale)
        {
            if (scale is > 1 - MostHeat and < 1 + MostHeat)
            {
                if (_looks < Smoothing)
                {
                    _looks++;
                    _interval = ShortInterval;
                }

                _scale += (scale - _scale) / _looks;
                _corrector.ScaleOffsets(_scale);
            }

            return scale < 1 + MostHeat;
        }

        // This spares the board the fit for as long as all is well.
        private void Screen(double level, bool isMeter)
        {
            _radius = _radius == 0 ? level : _radius;
            if (!HasMisfit && _strongest - _weakest > (isMeter ? MeterSwing : 1.5 * ToleranceAt(_strongest) * _strongest))
            {
                Restart(new RoundnessFit(isCircle: isMeter));
            }
        }

        private double ToleranceAt(double strength) =>
            _calibration == null ? Oval : Misfit + (Drift / strength) + (_unevenness * (_unevenness + Angles.Magnitude(_lead)));

        private void Restart(RoundnessFit fit)
        {
            _fit = fit;
            _weakest = float.MaxValue;
            _strongest = 0;
            _interval = ShortInterval;
        }

        // If the field of a slow meter drifted onto the centre, its noise would count as turns. One that vanishes at once is still no magnet.
        private void KeepClear(Phasor field)
        {
            double shortfall = (Math.Min(_radius / 2, Clearance) / field.Length) - 1;
            if (shortfall is > 0 and < 1)
            {
                _corrector.MoveCenter(new Phasor(-shortfall * field.X, -shortfall * field.Y));
                Restart(new RoundnessFit(isCircle: true));
            }
        }

        private bool FollowCenter(RoundnessFit fit, int leastField)
        {
            if (fit.Radius < leastField || fit.Residual > WorstMeterResidual || fit.Count == MostPoints)
            {
                Restart(new RoundnessFit(isCircle: true));
                return false;
            }

            if (!fit.IsAllRound)
            {
                return false;
            }

            _corrector.MoveCenter(fit.Center);
            _radius = fit.Radius;
            Restart(null);
            return fit.Center.Length > fit.Radius - leastField;
        }

        private bool Judge(RoundnessFit fit)
        {
            // A sensor on edge sees a line through the origin. Nothing else looks like that, so it needs no second turn.
            bool isLine = fit.Stretch.Length > Flat && fit.Residual < WorstResidual && fit.Imbalance < BothSides && 3 * _weakest < _strongest;
            if (_calibration == null && isLine)
            {
                HasMisfit = true;
                Restart(null);
                return true;
            }

            if (fit.Count < (fit.IsAllRound ? FewestPoints : MostPoints))
            {
                return false;
            }

            double once = new Phasor(fit.Center.X / fit.Radius, fit.Center.Y / fit.Radius).DistanceTo(_ripple);
            double swing = _calibration == null ? fit.Stretch.Length : _calibration.Unexplained(once, fit.Stretch.Length, fit.Radius);
            bool isSuspect = fit.IsAllRound && swing > ToleranceAt(fit.Radius) && fit.Residual < Math.Min(swing / 4, WorstResidual);

            // A push may pass for an ellipse by chance, but not for the same one twice.
            bool isRepeated = _suspect != null && (fit.Center.DistanceTo(_suspect.Center) / fit.Radius) + fit.Stretch.DistanceTo(_suspect.Stretch) < swing / 3;
            HasMisfit = isSuspect && isRepeated;
            _suspect = isSuspect ? fit : null;
            Restart(isSuspect && !HasMisfit ? new RoundnessFit(isCircle: false) : null);
            _interval = isSuspect ? ShortInterval : Pause;
            return HasMisfit;
        }
    }
}
