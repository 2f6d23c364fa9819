namespace System
{
    /// <summary>
    /// As on the boards, each function narrows its arguments and its result to single precision.
    /// They are series, because mscorlib has no mathematics to build on. The desktop uses SinglePrecisionMath instead.
    /// </summary>
    public static class Math
    {
        public const double PI = 3.14159265358979323846;

        private const double Ln2 = 0.69314718055994530942;

        // From here on, every single-precision number is whole.
        private const double FirstWithoutFraction = 1 << 23;

        public static int Abs(int value) => value < 0 ? -value : value;

        public static double Abs(double value) => (float)(value < 0 ? -value : value);

        public static int Min(int val1, int val2) => val1 < val2 ? val1 : val2;

        public static double Min(double val1, double val2) => (float)(val1 < val2 ? val1 : val2);

        public static int Max(int val1, int val2) => val1 > val2 ? val1 : val2;

        public static double Max(double val1, double val2) => (float)(val1 > val2 ? val1 : val2);

        public static double Floor(double d)
        {
            d = (float)d;
            if (double.IsNaN(d) || Abs(d) >= FirstWithoutFraction)
            {
                return d;
            }

            return (int)d > d ? (int)d - 1 : (int)d;
        }

        public static double Ceiling(double d) => -Floor(-d);

        /// <summary>Halves go to the even neighbour.</summary>
        public static double Round(double a)
        {
            double below = Floor(a);
            double fraction = (float)a - below;
            return fraction > 0.5 || (fraction == 0.5 && ((int)below & 1) != 0) ? below + 1 : below;
        }

        public static double Sqrt(double d) => (float)SquareRoot((float)d);

        public static double Sin(double a) => (float)Sine((float)a);

        public static double Cos(double a) => (float)Sine((float)a + (PI / 2));

        public static double Asin(double d)
        {
            d = (float)d;
            return (float)Angle(d, SquareRoot(1 - (d * d)));
        }

        public static double Atan2(double y, double x) => (float)Angle((float)y, (float)x);

        public static double Tanh(double value)
        {
            // Lambert's continued fraction. Beyond 10, the result is 1 in single precision.
            double x = Max(-10.0, Min(10.0, value));
            double denominator = 61;
            for (int odd = 59; odd > 0; odd -= 2)
            {
                denominator = odd + (x * x / denominator);
            }

            return (float)(x / denominator);
        }

        public static double Log(double d)
        {
            d = (float)d;
            if (double.IsNaN(d) || d <= 0 || double.IsInfinity(d))
            {
                return d == 0 ? double.NegativeInfinity : d < 0 ? double.NaN : d;
            }

            int exponent = 0;
            for (; d > 1.5; exponent++)
            {
                d /= 2;
            }

            for (; d < 0.75; exponent--)
            {
                d *= 2;
            }

            return (float)((exponent * Ln2) + (2 * OddSeries((d - 1) / (d + 1), 1)));
        }

        private static double SquareRoot(double value)
        {
            if (double.IsNaN(value) || value <= 0 || double.IsInfinity(value))
            {
                return value < 0 ? double.NaN : value;
            }

            // Newton's method falls steadily from above, until rounding stops it.
            double root = value > 1 ? value : 1;
            for (double next = (root + (value / root)) / 2; next < root; next = (root + (value / root)) / 2)
            {
                root = next;
            }

            return root;
        }

        private static double Sine(double radians)
        {
            radians -= 2 * PI * (long)(radians / (2 * PI));
            double term = radians;
            double sum = radians;
            for (int power = 3; power < 40; power += 2)
            {
                term *= -radians * radians / (power * (power - 1));
                sum += term;
            }

            return sum;
        }

        private static double Angle(double y, double x)
        {
            double width = x < 0 ? -x : x;
            double height = y < 0 ? -y : y;
            double angle = height == 0 ? 0 : height > width ? (PI / 2) - ArcTangent(width / height) : ArcTangent(height / width);
            angle = x < 0 ? PI - angle : angle;
            return y < 0 ? -angle : angle;
        }

        // For 0 to 1. Turning back by 45° keeps the series' argument small.
        private static double ArcTangent(double ratio) => ratio > 0.4 ? (PI / 4) + OddSeries((ratio - 1) / (ratio + 1), -1) : OddSeries(ratio, -1);

        // z ± z³/3 + z⁵/5 ± …: the inverse tangent with sign -1, and the inverse hyperbolic tangent with +1.
        private static double OddSeries(double z, int sign)
        {
            double power = z;
            double sum = z;
            for (int divisor = 3; divisor < 24; divisor += 2)
            {
                power *= sign * z * z;
                sum += power / divisor;
            }

            return sum;
        }
    }
}
