using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>A vector in the plane of the ellipse's angle a. As a sinusoid it is X cos a + Y sin a, which peaks in its direction.</summary>
    internal sealed class Phasor
    {
        internal readonly double X;
        internal readonly double Y;

        internal Phasor(double x, double y)
        {
            X = x;
            Y = y;
        }

        internal double Length => Math.Sqrt((X * X) + (Y * Y));

        /// <summary>In degrees.</summary>
        internal double Direction => Angles.DegreesPerRadian * Math.Atan2(Y, X);

        internal double DistanceTo(Phasor other) => new Phasor(X - other.X, Y - other.Y).Length;

        internal Phasor Turned(double degrees)
        {
            double cosine = Math.Cos(degrees / Angles.DegreesPerRadian);
            double sine = Math.Sin(degrees / Angles.DegreesPerRadian);
            return new Phasor((X * cosine) - (Y * sine), (X * sine) + (Y * cosine));
        }
    }
}
