namespace Mlx90393.Nano.Rotary
{
    /// <summary>A position that the user gave, and the field there.</summary>
    internal sealed class KnownPoint
    {
        internal readonly double Degrees;

        /// <summary>X, Y and Z, in microtesla.</summary>
        internal readonly double[] Field;

        internal KnownPoint(double degrees, double[] field)
        {
            Degrees = degrees;
            Field = field;
        }

        internal double AngleOn(Ellipse ellipse) => ellipse.AngleOf(Field[ellipse.Plane.First], Field[ellipse.Plane.Second]);
    }
}
