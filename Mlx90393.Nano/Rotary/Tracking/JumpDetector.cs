namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Tells a field that jumps from a shaft that jerks. A jump between the two axes of a sample gives a wrong angle, yet that
    /// sample looks just like the start of a movement. Only the next one shows the difference: the angle is back, and the strength is not.
    /// </summary>
    /// <remarks>A sample's surprise is how far it is from where the last speed leads, in degrees. A change of strength counts as the same distance sideways.</remarks>
    internal sealed class JumpDetector
    {
        /// <summary>Whether the last samples were so surprising that one more surprise would say nothing. A field, because each sample reads it.</summary>
        internal bool IsRestless = true;

        /// <summary>The strength before the samples became restless, which then follows theirs slowly. The first sample of a jerk is off already.</summary>
        internal double UsualField;

        // In degrees. A surprise is sudden if it is this large, and three times the recent ones.
        private const double SmallestSurprise = 0.75;
        private const double Calm = SmallestSurprise / 3;
        private const double Forgetting = 0.85;

        // A sample's instant is a little uncertain, so a fast step is too, by this share of it.
        private const double Jitter = 0.01;

        // So many samples after a gap only show what is usual. The first of them has nothing to be compared with.
        private const int Settling = 3;

        // Movement alone does not change the strength of a sample by this share. Off the axis the strength
        // goes with the angle, so more is allowed for each degree that the shaft has leapt, up to the swing beside a ring.
        private const double CertainJump = 0.24;
        private const double SharePerDegree = 0.004;
        private const double WidestSwing = 0.55;

        private const double FoldAngle = 20;
        private const double FoldShare = 0.05;

        // In microtesla. A smaller change may be noise.
        private const double Noise = 40;

        private double _field = 1;
        private double _fieldBefore;
        private int _unsettled = Settling;
        private double _recent;
        private double _recentBefore;
        private double _suddenMiss;

        /// <summary>Forgets the past, after a gap in the samples.</summary>
        internal void Restart()
        {
            _unsettled = Settling;
            IsRestless = true;
        }

        /// <summary>Takes a sample, and judges it. After a sudden surprise, <see cref="WasJump"/> needs the next one.</summary>
        /// <param name="miss">Its angle less the expected one, in degrees.</param>
        /// <param name="field">Its strength, in microtesla.</param>
        /// <param name="step">How far the last speed leads, in degrees.</param>
        internal Surprise Add(double miss, double field, double step)
        {
            double before = _field;
            double growth = Angles.DegreesPerRadian * (((_field = field) / before) - 1);
            return !IsRestless && (miss * miss) + (growth * growth) < (Calm * Calm) + (Jitter * Jitter * step * step) ? Surprise.None : Judge(miss, growth, step, before);
        }

        /// <summary>Judges the last sudden surprise by the sample after it.</summary>
        /// <param name="miss">That sample's angle, less the one expected if nothing had happened.</param>
        /// <param name="field">Its strength.</param>
        internal bool WasJump(double miss, double field)
        {
            double change = Angles.Magnitude(field - _fieldBefore);
            double share = change / ((field < _fieldBefore ? _fieldBefore : field) + 1);
            double blip = Angles.Magnitude(_suddenMiss);

            // A jump between the axes turns the angle by half of its share, in radians, at most.
            bool explainsBlip = blip > SmallestSurprise && Angles.DegreesPerRadian * share / 2 > 0.7 * blip && miss * miss < blip * blip / 9;

            // A chip that folds a field beyond its range shows that as a sudden turn to a slightly different strength.
            bool looksFolded = blip > FoldAngle && share > FoldShare && (miss - _suddenMiss) * (miss - _suddenMiss) < blip * blip / 100;

            // A shaft that shakes makes the strength swing by itself.
            bool standsOut = Angles.DegreesPerRadian * share > 2 * _recentBefore;
            bool isCertain = share > WidestSwing || share > CertainJump + (SharePerDegree * Angles.Magnitude(miss));
            return change > Noise && (isCertain || (standsOut && (explainsBlip || looksFolded)));
        }

        private Surprise Judge(double miss, double growth, double step, double before)
        {
            // Every sample of a rough motion comes here, so the magnitudes are written out.
            double surprise = (miss < 0 ? -miss : miss) + (growth < 0 ? -growth : growth) - (Jitter * (step < 0 ? -step : step));
            double recent = _recentBefore = _recent;
            int unsettled = _unsettled;
            bool isSudden = unsettled == 0 && surprise > SmallestSurprise && surprise > 3 * recent;
            _recent = recent = unsettled == Settling ? 0 : surprise > Forgetting * recent ? surprise : Forgetting * recent;
            _unsettled = unsettled > 0 ? unsettled - 1 : 0;
            UsualField = unsettled > 0 ? _field : IsRestless ? UsualField + ((before - UsualField) / 8) : before;
            IsRestless = recent > Calm || unsettled > 1;
            _fieldBefore = before;
            _suddenMiss = miss;
            return isSudden ? Surprise.Sudden : Surprise.Usual;
        }
    }
}
