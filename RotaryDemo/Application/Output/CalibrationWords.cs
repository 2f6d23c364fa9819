using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Text for a calibration, and for how a run ended.</summary>
    internal static class CalibrationWords
    {
        // In degrees. A spin or known points do better than this.
        private const double WorthImproving = 0.1;

        private const string NoEllipse = "bad fit (the field traces no ellipse: it makes two loops, the magnet wobbles, or it is out of range; try the sensor elsewhere)";

        internal static string For(Calibration calibration) => calibration == null
            ? "none"
            : "offsets " + Words.Number(calibration.OffsetX, 1) + " and " + Words.Number(calibration.OffsetY, 1) + " uT, gain ratio "
                + Words.Number(calibration.GainRatio, 4) + ", non-orthogonality " + Words.Number(calibration.NonOrthogonality, 3) + " deg"
                + (calibration.Axes == Channels.XY ? string.Empty : (calibration.Axes & Channels.X) != 0 ? ", axes XZ" : ", axes YZ")
                + (calibration.HasHarmonics ? ", with harmonics" : string.Empty);

        internal static string ForResult(CalibrationRun run, Calibration calibration)
        {
            // Rounded up, because it is a bound.
            string error = run.Method == CalibrationMethod.Points
                ? "worst point " + Words.Degrees(run.ExpectedError) + " off"
                : "estimated error " + Words.Degrees(run.ExpectedError + 0.005);
            bool couldImprove = run.Method == CalibrationMethod.Turn && run.ExpectedError > WorthImproving;
            return "residual " + Words.Number(run.Residual, 3) + " deg, " + error + ", " + For(calibration)
                + (couldImprove ? "; 'calibrate spin' or 'calibrate points' would help" : string.Empty);
        }

        internal static string ForFailure(CalibrationRun run) => run.State switch
        {
            CalibrationState.Cancelled => "cancelled",
            CalibrationState.TooLittleArc => run.Method == CalibrationMethod.Spin
                ? "too little arc (the shaft is not spinning)"
                : "too little arc (" + run.Percent.ToString() + "% of a turn, and nothing new for 10 s); 'calibrate points' needs only 30 deg",
            CalibrationState.TooFast => "the magnet turned too fast for this rate, or too roughly",
            CalibrationState.NoMagnet => "no magnet (for a field that is meant to be weak, lower the 'limits')",
            CalibrationState.Fault => "the sensor failed",
            CalibrationState.UnevenSpeed => "the speed was too uneven, or the shaft stopped too soon",
            _ => run.Method switch
            {
                CalibrationMethod.Points => double.IsNaN(run.SuspectPoint)
                    ? "bad fit (a point is wrong, or the field does not turn with the shaft)"
                    : "bad fit (a point is wrong: " + Words.Degrees(run.SuspectPoint) + " does not fit the others; look for a typo or a skipped detent, or give more points)",
                CalibrationMethod.Spin => NoEllipse,
                _ => NoEllipse + "; 'calibrate spin' and 'calibrate points' bear more",
            },
        };
    }
}
