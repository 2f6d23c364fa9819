namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The flaws of a sensor: for a field B at angle θ, it reads X = B cos θ + OffsetX and
    /// Y = GainRatio · B sin(θ + NonOrthogonality) + OffsetY.
    /// </summary>
    public sealed class Calibration
    {
        private readonly double _offsetX;
        private readonly double _offsetY;
        private readonly double _gainRatio;
        private readonly double _nonOrthogonality;
        private readonly double _shift;

        internal Calibration(double offsetX, double offsetY, double gainRatio, double nonOrthogonality)
        {
            _offsetX = offsetX;
            _offsetY = offsetY;
            _gainRatio = gainRatio;
            _nonOrthogonality = nonOrthogonality;
            _shift = 0;
        }

        /// <summary>In microtesla, so it holds at every gain.</summary>
        public double OffsetX => _offsetX;

        /// <summary>In microtesla, so it holds at every gain.</summary>
        public double OffsetY => _offsetY;

        /// <summary>The sensitivity of Y over that of X.</summary>
        public double GainRatio => _gainRatio;

        /// <summary>In degrees.</summary>
        public double NonOrthogonality => _nonOrthogonality;

        /// <summary>Whether a sensor could be like this. The limits also fit the saved record.</summary>
        internal bool IsPlausible =>
            IsWithin(_offsetX, 8000) && IsWithin(_offsetY, 8000) && IsWithin(_gainRatio - 1, 0.25) && IsWithin(_nonOrthogonality, 10);

        /// <summary>The two axes that the encoder converts.</summary>
        internal Channels Axes { get; } = Channels.XY;

        /// <summary>The shaft's angle for the ellipse's, in degrees.</summary>
        internal double Linearize(double angle) => angle + _shift;

        private static bool IsWithin(double value, double limit) => !double.IsNaN(value) && value >= -limit && value <= limit;
    }
}
