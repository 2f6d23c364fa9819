using System;

namespace RotaryDemo
{
    /// <summary>A field in microtesla, for comparing with another.</summary>
    internal sealed class Field
    {
        internal readonly double X;
        internal readonly double Y;
        internal readonly double Z;

        internal Field(double x, double y, double z)
        {
            X = x;
            Y = y;
            Z = z;
        }

        /// <summary>How far two readings of this field may differ: a few counts at gain 0, and a drift of a fifth of a kelvin.</summary>
        internal double Tolerance => 20 + (0.001 * Math.Sqrt(Dot(this)));

        internal double Dot(Field other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

        /// <summary>The distance to so many times the other field.</summary>
        internal double DistanceTo(Field other, double scale)
        {
            Field difference = new(X - (scale * other.X), Y - (scale * other.Y), Z - (scale * other.Z));
            return Math.Sqrt(difference.Dot(difference));
        }
    }
}
