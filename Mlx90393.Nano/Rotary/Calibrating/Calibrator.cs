using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>One <see cref="CalibrationMethod"/> at work: raw samples go in, and a calibration comes out.</summary>
    internal abstract class Calibrator
    {
        // These are fields because each sample reads them.
        internal int Percent;

        /// <summary>Null until the work is done.</summary>
        internal Calibration Result;

        /// <summary>In microtesla: the least <see cref="Ellipse.Radius"/> that gives an angle.</summary>
        protected readonly double WeakestField;

        // A shaft whose ellipse is longer than this has too little signal at its ends.
        private const double LargestAxisRatio = 6;

        // In degrees RMS. In the weakest fields, more than this put down to noise would excuse any shape.
        private const double MostNoise = 10;

        protected Calibrator(double weakestField) => WeakestField = weakestField;

        internal double Residual { get; set; }

        internal double ExpectedError { get; set; }

        /// <summary>Null unless the method knows where 0° is.</summary>
        internal Alignment Alignment { get; set; }

        /// <summary>Takes a sample, and does about 40,000 instructions of work. Returns Running, or why it gives up.</summary>
        internal abstract CalibrationState Add(Sample sample);

        /// <summary>Notes a clipped sample. Returns Running, or why it gives up.</summary>
        internal abstract CalibrationState Skip(double time);

        /// <summary>Running if the ellipse is of use, and otherwise why it is not.</summary>
        protected CalibrationState Judge(Ellipse ellipse) =>
            ellipse == null || ellipse.AxisRatio > LargestAxisRatio ? CalibrationState.BadFit
            : ellipse.Radius < WeakestField ? CalibrationState.NoMagnet
            : CalibrationState.Running;

        /// <summary>The same for the ellipse of a whole turn, whose points may be off it by so many degrees RMS beyond the noise.</summary>
        protected CalibrationState Judge(LocusFit fit, double worstResidual)
        {
            Residual = fit.Residual;
            return fit.IsAliased ? CalibrationState.TooFast
                : fit.Ellipse != null && Residual > worstResidual + Math.Min(fit.Ellipse.NoiseAngle, MostNoise) ? CalibrationState.BadFit
                : Judge(fit.Ellipse);
        }

        protected CalibrationState Conclude(Calibration calibration)
        {
            Result = calibration.IsPlausible ? calibration : null;
            return Result == null ? CalibrationState.BadFit : CalibrationState.Running;
        }
    }
}
