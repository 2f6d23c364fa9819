namespace Mlx90393.Nano.Rotary
{
    /// <summary>The points that the user has given so far.</summary>
    internal sealed class KnownPoints
    {
        internal readonly KnownPoint[] Points = new KnownPoint[Most];

        private const int Fewest = 3;
        private const int Most = 16;

        // In degrees. The arc has a margin for the rounding of decimals.
        private const double ShortestArc = 29.999;
        private const double SamePosition = 0.5;

        internal int Count { get; private set; }

        /// <summary>Halfway between the least and the most degrees that were given.</summary>
        internal double Middle
        {
            get
            {
                double least = Points[0].Degrees;
                double most = least;
                for (int i = 1; i < Count; i++)
                {
                    least = Points[i].Degrees < least ? Points[i].Degrees : least;
                    most = Points[i].Degrees > most ? Points[i].Degrees : most;
                }

                return (least + most) / 2;
            }
        }

        /// <summary>Adds a point. It replaces an earlier one at the same position of the turn.</summary>
        internal void Add(KnownPoint point)
        {
            int index = 0;
            while (index < Count && !IsNear(Angles.Shortest(Points[index].Degrees - point.Degrees)))
            {
                index++;
            }

            Require.State(index < Most, "There are 16 points already, which is the most.");
            Points[index] = point;
            Count += index == Count ? 1 : 0;
        }

        /// <summary>Throws unless the points are enough for a fit.</summary>
        internal void RequireEnough()
        {
            Require.State(Count >= Fewest, "It takes at least 3 different points.");

            // Points that lie within a short arc do so as seen from any one of them.
            double least = 0;
            double most = 0;
            for (int i = 1; i < Count; i++)
            {
                double away = Angles.Shortest(Points[i].Degrees - Points[0].Degrees);
                least = away < least ? away : least;
                most = away > most ? away : most;
            }

            Require.State(most - least >= ShortestArc, "The points must span at least 30 degrees.");
        }

        private static bool IsNear(double degrees) => degrees > -SamePosition && degrees < SamePosition;
    }
}
