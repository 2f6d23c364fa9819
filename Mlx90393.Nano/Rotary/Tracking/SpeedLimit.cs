namespace Mlx90393.Nano.Rotary
{
    /// <summary>Whether the magnet is too fast for an angle. Once it is, only a measured speed ends that, because the tracked one may be wrong.</summary>
    internal sealed class SpeedLimit
    {
        /// <summary>The most that the magnet may turn between the two axes, in degrees.</summary>
        internal const double LargestLead = 38.5;

        // A magnet that hovers at the limit is reported once: it must first slow down to this share of it.
        private const double Slowed = 0.8;

        private readonly NoticeHandler _notify;
        private bool _wasReported;

        internal SpeedLimit(NoticeHandler notify) => _notify = notify;

        /// <summary>The speed that was last reported, without its sign.</summary>
        internal double ReportedRpm { get; private set; }

        /// <summary>Returns whether this speed is too high, and reports it if that is news.</summary>
        /// <param name="speed">In degrees a microsecond.</param>
        /// <param name="delay">Between the two axes.</param>
        internal bool IsExceeded(double speed, double delay)
        {
            speed = Angles.Magnitude(speed);
            bool isExceeded = speed * delay > LargestLead;
            bool isNews = isExceeded && !_wasReported;
            _wasReported = isExceeded || (_wasReported && speed * delay > Slowed * LargestLead);
            if (isNews)
            {
                ReportedRpm = Angles.RpmPerSpeed * speed;
                _notify(RotaryNotice.TooFast);
            }

            return isExceeded;
        }
    }
}
