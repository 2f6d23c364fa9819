using Mlx90393.Nano.Positioning;

namespace Mlx90393.Nano.Joystick
{
    /// <summary>What a <see cref="Stick"/> last saw.</summary>
    public sealed class StickReading : PositionReading
    {
        internal double OutputX;
        internal double OutputY;
        internal bool IsPushedIn;

        internal StickReading()
        {
        }

        /// <summary>From -1 to 1.</summary>
        public double X => IfKnown(OutputX);

        /// <summary>From -1 to 1.</summary>
        public double Y => IfKnown(OutputY);

        /// <summary>Whether the stick is pushed in. It is false without a position.</summary>
        public bool IsPressed => IsPushedIn && State == PositionStatus.Ok;
    }
}
