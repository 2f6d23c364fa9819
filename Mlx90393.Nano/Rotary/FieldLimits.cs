namespace Mlx90393.Nano.Rotary
{
    /// <summary>The fields, in microtesla, at which the status of a reading changes.</summary>
    public sealed class FieldLimits
    {
        /// <summary>Turns are counted down to this field, so that one which hovers at <see cref="NoMagnet"/> loses none.</summary>
        internal readonly double Faintest;

        private const int DefaultNoMagnet = 2000;
        private const int DefaultWeak = 10_000;
        private const int DefaultStrong = 50_000;

        // Half of the last digit that is shown, so that a field of 50.00 mT is not called stronger than 50.
        private const double Margin = 5;

        private readonly int _noMagnet;
        private readonly int _weak;
        private readonly int _strong;
        private readonly double _leastWeak;
        private readonly double _leastOk;
        private readonly double _leastStrong;

        /// <summary>Sets the limits. The defaults are Melexis' 10 to 50 mT for rotary use, and 2 mT.</summary>
        /// <param name="noMagnet">Below this there is no angle. At least 1.</param>
        /// <param name="weak">Below this the status is weak.</param>
        /// <param name="strong">Above this the status is strong. The ABA-111 part saturates at 25,000.</param>
        public FieldLimits(int noMagnet = DefaultNoMagnet, int weak = DefaultWeak, int strong = DefaultStrong)
        {
            Require.That(noMagnet >= 1 && weak >= noMagnet && strong >= weak, "The limits must rise, from at least 1 uT.");
            _noMagnet = noMagnet;
            _weak = weak;
            _strong = strong;
            Faintest = noMagnet / 10.0;
            _leastWeak = noMagnet - MarginOf(noMagnet);
            _leastOk = weak - MarginOf(weak);
            _leastStrong = strong + MarginOf(strong);
        }

        /// <summary>Below this there is no angle.</summary>
        public int NoMagnet => _noMagnet;

        /// <summary>Below this the status is weak.</summary>
        public int Weak => _weak;

        /// <summary>Above this the status is strong.</summary>
        public int Strong => _strong;

        internal bool AreDefault => _noMagnet == DefaultNoMagnet && _weak == DefaultWeak && _strong == DefaultStrong;

        internal RotaryStatus Judge(double field) =>
            field >= _leastOk ? (field < _leastStrong ? RotaryStatus.Ok : RotaryStatus.Strong)
            : field >= _leastWeak ? RotaryStatus.Weak
            : RotaryStatus.NoMagnet;

        /// <summary>The fields within a share of this one that have its status. It must have an angle.</summary>
        internal void FindBand(double field, double share, out double least, out double most)
        {
            double floor = field >= _leastStrong ? _leastStrong : field >= _leastOk ? _leastOk : _leastWeak;
            double ceiling = field >= _leastStrong ? double.MaxValue : field >= _leastOk ? _leastStrong : _leastOk;
            least = (1 - share) * field > floor ? (1 - share) * field : floor;
            most = (1 + share) * field < ceiling ? (1 + share) * field : ceiling;
        }

        // A water meter's limits are hardly larger than the margin itself.
        private static double MarginOf(int limit) => limit < 20 * Margin ? limit / 20.0 : Margin;
    }
}
