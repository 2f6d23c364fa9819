using Mlx90393.Nano.Positioning;

namespace Mlx90393.Nano.Linear
{
    /// <summary>What a <see cref="Slider"/> last saw.</summary>
    public sealed class SliderReading : PositionReading
    {
        internal double Millimetres;

        internal SliderReading()
        {
        }

        /// <summary>In millimetres, on the scale of the calibration's points.</summary>
        public double Position => IfKnown(Millimetres);
    }
}
