using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>A correction to an angle that repeats each turn: the first four harmonics, in degrees.</summary>
    internal sealed class Harmonics
    {
        /// <summary>The number of amplitudes.</summary>
        internal const int Terms = 8;

        // In degrees for each radian. At 57 the corrected angle could stand still or run backwards.
        private const double SteepestSlope = 32;

        private readonly double[] _amplitudes;

        // The same sum as P(cos a) + sin a · Q(cos a). It runs on every sample, and this way needs one sine and one cosine.
        private readonly double _p0, _p1, _p2, _p3, _p4;
        private readonly double _q0, _q1, _q2, _q3;

        /// <param name="amplitudes">Starts with the amplitudes of cos a, sin a, cos 2a, and so on to sin 4a.</param>
        internal Harmonics(double[] amplitudes)
        {
            _amplitudes = new double[Terms];
            Array.Copy(amplitudes, _amplitudes, Terms);
            _p0 = amplitudes[6] - amplitudes[2];
            _p1 = amplitudes[0] - (3 * amplitudes[4]);
            _p2 = (2 * amplitudes[2]) - (8 * amplitudes[6]);
            _p3 = 4 * amplitudes[4];
            _p4 = 8 * amplitudes[6];
            _q0 = amplitudes[1] - amplitudes[5];
            _q1 = (2 * amplitudes[3]) - (4 * amplitudes[7]);
            _q2 = 4 * amplitudes[5];
            _q3 = 8 * amplitudes[7];
        }

        /// <summary>Whether the corrected angle is sure to rise with the angle. Each amplitude is then within ±32°.</summary>
        internal bool IsGentle
        {
            get
            {
                double slope = 0;
                for (int order = 1; order <= Terms / 2; order++)
                {
                    slope += order * SizeOf(order);
                }

                return Angles.DegreesPerRadian * slope <= SteepestSlope;
            }
        }

        /// <summary>How the strength swings once a turn about the ellipse of known points. That is as far as the angle does, a quarter of a turn later.</summary>
        internal Phasor Ripple => new(-_amplitudes[1] / Angles.DegreesPerRadian, _amplitudes[0] / Angles.DegreesPerRadian);

        /// <summary>Adds the factors of the amplitudes at an angle to the start of an equation.</summary>
        internal static void AddFactors(double degrees, double[] equation)
        {
            double cosine = Math.Cos(degrees / Angles.DegreesPerRadian);
            double sine = Math.Sin(degrees / Angles.DegreesPerRadian);
            double cosine2 = (cosine * cosine) - (sine * sine);
            double sine2 = 2 * sine * cosine;
            equation[0] += cosine;
            equation[1] += sine;
            equation[2] += cosine2;
            equation[3] += sine2;
            equation[4] += (cosine2 * cosine) - (sine2 * sine);
            equation[5] += (sine2 * cosine) + (cosine2 * sine);
            equation[6] += (cosine2 * cosine2) - (sine2 * sine2);
            equation[7] += 2 * sine2 * cosine2;
        }

        internal double Amplitude(int term) => _amplitudes[term];

        /// <summary>The amplitude of the first, second, third or fourth harmonic, in radians.</summary>
        internal double SizeOf(int order) => new Phasor(_amplitudes[(2 * order) - 2], _amplitudes[(2 * order) - 1]).Length / Angles.DegreesPerRadian;

        /// <summary>What to add to an angle.</summary>
        internal double At(double degrees)
        {
            double radians = degrees / Angles.DegreesPerRadian;
            double c = Math.Cos(radians);
            return _p0 + (c * (_p1 + (c * (_p2 + (c * (_p3 + (c * _p4))))))) + (Math.Sin(radians) * (_q0 + (c * (_q1 + (c * (_q2 + (c * _q3)))))));
        }
    }
}
