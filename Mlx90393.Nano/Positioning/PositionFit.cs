namespace Mlx90393.Nano.Positioning
{
    /// <summary>How good a slider's or a stick's new calibration is.</summary>
    public sealed class PositionFit
    {
        internal PositionFit(double expectedError, string advice)
        {
            ExpectedError = expectedError;
            Advice = advice;
        }

        /// <summary>
        /// An estimate of the largest error within the travel, at this temperature and if the points were placed exactly:
        /// in millimetres, or on a stick's scale of -1 to 1.
        /// </summary>
        public double ExpectedError { get; }

        /// <summary>A sentence that says which further points would help, or null if there are enough.</summary>
        public string Advice { get; }
    }
}
