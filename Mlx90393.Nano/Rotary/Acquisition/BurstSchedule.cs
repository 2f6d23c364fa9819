namespace Mlx90393.Nano.Rotary
{
    /// <summary>When the results of one burst arrive, as far as that is known. Times are in microseconds.</summary>
    /// <remarks>An arrival is the last instant at which a call of RM would miss the result, so the board's own delay drops out.</remarks>
    internal sealed class BurstSchedule
    {
        // These are fields because each sample reads them.

        /// <summary>From one arrival to the next.</summary>
        internal double Period;

        /// <summary>How far an RM must keep from an arrival to be sure which result it gets.</summary>
        internal double Guard;

        /// <summary>From one axis to the next.</summary>
        internal double Skew;

        /// <summary>From an arrival back to the middle of its first axis, so negative.</summary>
        internal double ToFirstAxis;

        /// <summary>The arrival of the last result that is known to have been read.</summary>
        internal double LastRead;

        /// <summary>The phase is checked at the first arrival after this time. While the lock does not hold, every arrival is.</summary>
        internal double CheckAt;

        /// <summary>From the call of a transfer until the chip hears it.</summary>
        internal readonly double Latency;

        internal readonly BurstLock Lock;

        private const int SmallestGuard = 70;

        private readonly ChipClock _chipClock;
        private readonly int _axisTime;
        private readonly int _nominalPeriod;

        /// <param name="chipClock">How slowly the chip runs.</param>
        /// <param name="axes">How many axes it converts.</param>
        /// <param name="axisTime">The datasheet's time for one.</param>
        /// <param name="startedAt">When the chip started.</param>
        /// <param name="latency">See <see cref="Latency"/>.</param>
        /// <param name="jitter">How far an RM may miss its aim unnoticed.</param>
        /// <param name="firstError">How far off the first arrivals may be.</param>
        internal BurstSchedule(ChipClock chipClock, int axes, int axisTime, double startedAt, double latency, double jitter, double firstError)
        {
            _chipClock = chipClock;
            _axisTime = axisTime;
            _nominalPeriod = Timing.Ending + (axes * axisTime);
            Latency = latency;
            Lock = new BurstLock(chipClock, SmallestGuard + (_nominalPeriod / 32) + jitter, firstError);
            LastRead = CheckAt = startedAt - latency + (chipClock.Stretch * (Timing.Standby + Timing.Activation));
            FollowLock();
        }

        /// <summary>Whether the result before this arrival is still unread.</summary>
        internal bool SkipsTo(double arrival) => arrival > LastRead + (1.5 * Period);

        /// <summary>Takes the outcome of a check.</summary>
        /// <param name="arrival">The arrival that an RM was aimed at.</param>
        /// <param name="asked">When the RM came.</param>
        /// <param name="wasEarly">Whether that was before the result.</param>
        /// <param name="wasRead">Whether the result has been read by now.</param>
        internal void Correct(double arrival, double asked, bool wasEarly, bool wasRead)
        {
            LastRead = arrival - (wasRead ? 0 : Period) + Lock.Correct(wasEarly, asked - arrival);
            FollowLock();
            CheckAt = Lock.Holds ? arrival + (0.75 * Period) + Lock.Interval : arrival - Period;
        }

        private void FollowLock()
        {
            Period = _chipClock.Stretch * _nominalPeriod;
            Skew = _chipClock.Stretch * _axisTime;
            Guard = Lock.Guard(Period);
            ToFirstAxis = Latency - Period + (Skew / 2);
        }
    }
}
