namespace Mlx90393.Nano.Rotary
{
    /// <summary>The fields, in microtesla, at which the status of a reading changes.</summary>
    public sealed class FieldLimits
    {
        // Half of the last digit that is shown, so that a field of 50.00 mT is not called stronger than 50.
        private const int Margin = 5;

        private readonly int _noMagnet;
        private readonly int _weak;
        private readonly int _strong;

        /// <summary>Sets the limits. The defaults are Melexis' 10 to 50 mT for rotary use, and 2 mT.</summary>
        /// <param name="noMagnet">Below this there is no angle. At least 1.</param>
        /// <param name="weak">Below this the status is weak.</param>
        /// <param name="strong">Above this the status is strong. The ABA-111 part saturates at 25,000.</param>
        public FieldLimits(int noMagnet = 2000, int weak = 10_000, int strong = 50_000)
        {
            Require.That(noMagnet >= 1 && weak >= noMagnet && strong >= weak, "The limits must rise, from at least 1 uT.");
            _noMagnet = noMagnet;
            _weak = weak;
            _strong = strong;
        }

        /// <summary>Below this there is no angle.</summary>
        public int NoMagnet => _noMagnet;

        /// <summary>Below this the status is weak.</summary>
        public int Weak => _weak;

        /// <summary>Above this the status is strong.</summary>
        public int Strong => _strong;

        internal RotaryStatus Judge(double field)
        {
            field += Margin;
            return field >= _weak ? (field - (2 * Margin) < _strong ? RotaryStatus.Ok : RotaryStatus.Strong)
                : field >= _noMagnet ? RotaryStatus.Weak
                : RotaryStatus.NoMagnet;
        }
    }
}
