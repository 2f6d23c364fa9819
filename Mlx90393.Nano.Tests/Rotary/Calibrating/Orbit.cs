using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>A field by formula: a shaft's motion, and the path that the field takes as it turns. In microtesla and degrees.</summary>
    internal sealed class Orbit : IField
    {
        internal double Degrees;
        internal double Rpm;

        /// <summary>In rpm a second.</summary>
        internal double Acceleration;

        /// <summary>The amplitude of a swing to and fro, at <see cref="SwingHertz"/>.</summary>
        internal double Swing;
        internal double SwingHertz = 0.5;

        /// <summary>The shaft moves in steps of this many degrees, each of which takes <see cref="Click"/> of its time.</summary>
        internal double Detent;
        internal double Click = 0.2;

        internal Channels Axes = Channels.XY;
        internal double Radius = 20_000;
        internal double GainRatio = 1;
        internal double Lean;
        internal double OffsetX;
        internal double OffsetY;

        /// <summary>The field runs ahead of the shaft by this times sin(<see cref="Harmonic"/> × position + 1 radian).</summary>
        internal double Error;
        internal int Harmonic = 1;

        /// <summary>The norm ripples by this part, three times a turn.</summary>
        internal double Bend;

        /// <summary>What a chip off along X and a magnet off the axis add: the centre moves by (3U, −V), and the third axis swings.</summary>
        internal double U;
        internal double V;
        internal double Third;

        internal Orbit(double rpm = 0) => Rpm = rpm;

        /// <summary>A sensor with offsets of 2 %, a mismatch of 3 % and 1° of non-orthogonality.</summary>
        internal static Orbit Flawed(double rpm) => new(rpm) { OffsetX = 400, OffsetY = -400, GainRatio = 1.03, Lean = 1 };

        public void Sample(long time, out double x, out double y, out double z)
        {
            double seconds = time / 1e6;
            double swing = Swing == 0 ? 0 : Swing * Math.Sin(Radians(360 * SwingHertz * seconds));
            double degrees = Degrees + (6 * seconds * (Rpm + (Acceleration * seconds / 2))) + swing;
            if (Detent > 0)
            {
                double click = Detent * (long)(degrees / Detent);
                degrees = click + Math.Min((degrees - click) / Click, Detent);
            }

            At(degrees, out x, out y, out z);
        }

        internal void At(double degrees, out double x, out double y, out double z)
        {
            double angle = Radians(Error == 0 ? degrees : degrees + (Error * Math.Sin(Radians(Harmonic * degrees) + 1)));
            double cosine = Math.Cos(angle);
            double sine = Math.Sin(angle);
            double cosine2 = (cosine * cosine) - (sine * sine);
            double sine2 = 2 * sine * cosine;
            double radius = Radius * (1 + (Bend * ((cosine2 * cosine) - (sine2 * sine))));
            double along = (radius * cosine) + (2 * U) + (U * cosine2) - (V * sine2);
            double across = (radius * sine) + (U * sine2) + (V * cosine2);
            double first = along + OffsetX;
            double second = (GainRatio * ((across * Math.Cos(Radians(Lean))) + (along * Math.Sin(Radians(Lean))))) + OffsetY;
            double third = Third * cosine;
            x = (Axes & Channels.X) != 0 ? first : third;
            y = Axes == Channels.XY ? second : (Axes & Channels.Y) != 0 ? first : third;
            z = (Axes & Channels.Z) != 0 ? second : third;
        }

        /// <summary>Half of the range of a calibration's error over a turn.</summary>
        internal double PeakError(Calibration calibration)
        {
            double least = 360;
            double most = -360;
            for (int degrees = 0; degrees < 360; degrees += 5)
            {
                At(degrees, out double x, out double y, out double z);
                double error = Angles.Shortest(CalibrationBench.AngleOf(calibration, x, y, z) - degrees);
                least = error < least ? error : least;
                most = error > most ? error : most;
            }

            return (most - least) / 2;
        }

        // Whole turns come off first, because the boards' sine is single precision.
        private static double Radians(double degrees) => Angles.Shortest(degrees) * Math.PI / 180;
    }
}
