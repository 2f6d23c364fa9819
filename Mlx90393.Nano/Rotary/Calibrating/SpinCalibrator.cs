using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Calibrates against time. It finds the ellipse, and then measures the harmonics in one block of turns after another until they agree.</summary>
    internal sealed class SpinCalibrator : Calibrator
    {
        // In degrees. The harmonics make up for a poor ellipse, so it may be far worse than that of a single turn.
        private const double WorstEllipse = 3;

        // In degrees: it stops early at the first error, and refuses one above the second.
        private const double GoodError = 0.008;
        private const double WorstError = 0.06;

        // In seconds: what the jitter of a board's timestamps may leave after the averaging.
        private const double TimingError = 8e-6;

        // In degrees: what the scatter cannot show, such as an error in the chip's timing.
        private const double LeastError = 0.01;

        // The part of the ellipse's residual that four harmonics leave in the angle, at 600 rpm.
        private const double ErrorPerResidual = 0.15;

        // In seconds. Once it has the fewest blocks, it starts none that would end after this long.
        private const double Duration = 11.3;

        // In degrees RMS: a block that is further from its cubic is dropped.
        private const double WorstBlock = 1;

        // In degrees a second. It bounds the time that a block can take.
        private const double LeastSpeed = 60;

        private const int FewestBlocks = 3;
        private const int MostDropped = 2;
        private const int EllipsePercent = 30;
        private const int BlockPercent = 15;

        // In microseconds: how long it bears clipped samples.
        private const double Patience = 10_000_000;

        private readonly HarmonicsAverage _average = new();
        private readonly double _due;
        private EllipseFinder _finder;
        private Ellipse _ellipse;
        private double _noise;
        private SpinTracker _shaft;
        private SpinBlock _block;
        private int _dropped;
        private double _deadline;

        internal SpinCalibrator(double now, double weakestField)
            : base(weakestField)
        {
            _finder = new EllipseFinder(now, weakestField, refines: false);
            _due = (now / 1e6) + Duration;
        }

        /// <summary>The largest error that it accepts, in degrees. A weak field and a high speed make the angles noisier.</summary>
        private double Tolerance => WorstError + _noise + (TimingError * Math.Abs(_shaft.Speed));

        internal override CalibrationState Add(Sample sample)
        {
            _deadline = sample.Time + Patience;
            if (_finder != null)
            {
                return FindEllipse(sample);
            }

            if (!_shaft.Add(sample))
            {
                return CalibrationState.Running;
            }

            double speed = _shaft.Speed;
            if (speed is > -LeastSpeed and < LeastSpeed)
            {
                return Drop();
            }

            _block ??= new SpinBlock(_shaft);
            return !_block.Allows(speed) ? Drop()
                : !_block.Add(_shaft) ? CalibrationState.Running
                : _block.Residual > WorstBlock + _noise ? Drop()
                : Accept();
        }

        internal override CalibrationState Skip(double time) =>
            _finder != null ? _finder.Skip(time) : time > _deadline ? CalibrationState.BadFit : CalibrationState.Running;

        private CalibrationState FindEllipse(Sample sample)
        {
            CalibrationState state = _finder.Add(sample);
            Percent = _finder.Percent * EllipsePercent / 100;
            if (state != CalibrationState.Done)
            {
                return state;
            }

            state = Judge(_finder.Fit, WorstEllipse);
            if (state == CalibrationState.Running)
            {
                _ellipse = _finder.Fit.Ellipse;
                _finder = null;
                _noise = _ellipse.NoiseAngle;
                _shaft = new SpinTracker(_ellipse);
            }

            return state;
        }

        private CalibrationState Drop()
        {
            _block = null;
            return ++_dropped > MostDropped ? Finish() : CalibrationState.Running;
        }

        private CalibrationState Accept()
        {
            _average.Add(_block.Amplitudes, _block.Residual);
            double nextEnd = _shaft.Time + (_shaft.Time - _block.StartTime);
            _block = null;
            Percent += BlockPercent;
            return _average.Count >= FewestBlocks && (_average.ExpectedError <= GoodError || nextEnd > _due) ? Finish() : CalibrationState.Running;
        }

        private CalibrationState Finish()
        {
            if (_average.Count < FewestBlocks || _average.ExpectedError > Tolerance)
            {
                return CalibrationState.UnevenSpeed;
            }

            ExpectedError = _average.ExpectedError + LeastError + (ErrorPerResidual * Residual);

            // A mounting that gives a first harmonic of 2u has moved the ellipse's centre by up to 3u.
            Harmonics harmonics = _average.Mean;
            return Conclude(_ellipse.ToCalibration(harmonics).WithStrengthIfMounting(_ellipse.Radius, null, 1.5 * harmonics.SizeOf(1)));
        }
    }
}
