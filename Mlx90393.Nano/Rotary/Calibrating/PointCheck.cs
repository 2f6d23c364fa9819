namespace Mlx90393.Nano.Rotary
{
    /// <summary>Looks for a mistake among known points, such as a typo or a skipped detent. It looks at one point in each step.</summary>
    /// <remarks>The subclasses' factors were chosen on simulated mountings, so that points within 2° of the truth pass.</remarks>
    internal abstract class PointCheck
    {
        protected readonly KnownPoints Points;
        protected readonly SinusoidFit Sinusoids;

        protected PointCheck(KnownPoints points, SinusoidFit sinusoids)
        {
            Points = points;
            Sinusoids = sinusoids;
        }

        /// <summary>Once done: whether the points hold a mistake.</summary>
        internal bool HasFailed { get; set; }

        /// <summary>Once failed: the point to blame, or null if none stands out.</summary>
        internal KnownPoint Suspect { get; set; }

        /// <summary>Does a slice of the work, and returns whether it is done.</summary>
        internal abstract bool Step();
    }
}
