using System;

namespace Mlx90393.Nano.Joystick
{
    /// <summary>Tells from the rise of the field whether the stick is pushed in.</summary>
    internal sealed class PressDetector
    {
        // A push of 0.5 mm raises the field by 12 to 20 %. Heat and the map's own error make up to 5 %.
        private const double PressedAbove = 0.08;
        private const double ReleasedBelow = 0.055;

        // The axes are converted one after another, so a field that turns seems stronger or weaker than it is:
        // by up to this much for each radian that it turns from one sample to the next.
        private const double SkewError = 0.3;

        private bool _isPressed;
        private double _lastRise;
        private double _lastLeanX;
        private double _lastLeanY;

        /// <summary>Lets the next sample, which has these values, decide by itself. After a gap, the one before says nothing about the present.</summary>
        internal void Restart(double rise, double leanX, double leanY)
        {
            _lastRise = rise;
            _lastLeanX = leanX;
            _lastLeanY = leanY;
        }

        /// <summary>Takes a sample's rise and its lean in radians, and returns whether the stick is pressed. It takes two samples in a row to change that.</summary>
        internal bool Update(double rise, double leanX, double leanY)
        {
            double stepX = leanX - _lastLeanX;
            double stepY = leanY - _lastLeanY;
            double doubt = SkewError * Math.Sqrt((stepX * stepX) + (stepY * stepY));
            _isPressed = _isPressed
                ? rise + doubt > ReleasedBelow || _lastRise + doubt > ReleasedBelow
                : rise - doubt > PressedAbove && _lastRise - doubt > PressedAbove;
            _lastRise = rise;
            _lastLeanX = leanX;
            _lastLeanY = leanY;
            return _isPressed;
        }
    }
}
