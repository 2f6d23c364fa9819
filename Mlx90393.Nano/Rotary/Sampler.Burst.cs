namespace Mlx90393.Nano.Rotary
{
    // The chip keeps its own pace in a burst, and a result does not say when it was taken. So some are timed, and the others counted.
    internal sealed partial class Sampler
    {
        private const int BurstTimingInterval = 16_000;
        private const int MostBurstsUntimed = 64;
        private const int MostUnseen = 32;
        private const int LargestJitter = 150;

        private readonly byte[] _burstReply = new byte[5];
        private int _burstsPerTiming;

        // When the latest result arrived, by a phase-locked loop.
        private double _readyAt;
        private double _period;
        private double _readyToX;
        private double _lastTimedAt;
        private bool _lastStampWasOff;

        // How long after its arrival a result is surely still there, and how many in a row were not seen to arrive.
        private double _patience;
        private int _unseen;

        /// <summary>False if the board is too slow ever to see a burst result arrive.</summary>
        internal bool KeepsUp => _unseen < MostUnseen;

        /// <summary>Reads the next result of a running burst. False if it may have replaced another, so that its instant is unknown.</summary>
        internal bool TakeBurst()
        {
            // Straight from the waiter: the encoder has seen to all that the sensor's TryRead would check.
            ResultWaiter waiter = _waiter;
            double expected = _readyAt += _period;
            bool stamps = waiter.StampsResult = ++_count >= _burstsPerTiming && IsTimeToStamp(expected);
            byte[] reply = _burstReply;
            waiter.Read(reply, int.MaxValue);

            // Decode, written out: the call would be 2 % of the whole sample.
            Sample sample = _sample;
            sample.X = ((reply[1] << 8) + reply[2] - Scale.Midpoint) * _perCount;
            sample.Y = ((reply[3] << 8) + reply[4] - Scale.Midpoint) * _perCount;
            sample.Time = expected - _readyToX;
            if (stamps || !waiter.SawArrival || waiter.ReadyAt > expected + _patience)
            {
                return Place(waiter.ReadyAt - expected);
            }

            _unseen = 0;
            return true;
        }

        /// <summary>Finds the instant of a result that was timed, or was not caught as it arrived.</summary>
        private bool Place(double late)
        {
            bool stamped = _waiter.StampsResult;
            bool seen = _waiter.SawArrival && (stamped || late <= _patience);
            bool exact = stamped && seen && (ToNextStep(_waiter.ReadyAt) < _patience || !_waiter.PinWorks);
            if (exact && _waiter.PinWorks && IsStray(late))
            {
                seen = exact = false;
            }

            _waiter.StampsResult = false;
            _unseen = seen ? 0 : _unseen + 1;

            // A result that is dropped now and then leaves time to see the next one arrive.
            bool lost = !seen && (late > _patience || late + _sensor.Clock.Resolution > _period || _unseen > MostUnseen / 2);
            double skipped = _period * (seen ? Angles.Nearest(late / _period) : (long)(late / _period));
            _readyAt += skipped;
            late -= skipped;
            _count = lost ? MostBurstsUntimed : stamped && seen ? 0 : _count;
            if (exact)
            {
                // The gains make the loop critically damped.
                _readyAt += late / 4;
                if (_lastTimedAt > 0)
                {
                    Stretch(_stretch * (1 + (late / (64 * (_readyAt - _lastTimedAt)))));
                }

                _lastTimedAt = _readyAt;
            }

            _sample.Time = _readyAt - _readyToX;
            return !lost;
        }

        // A pause of the runtime or a glitch on INT delays one stamp. Only a second one in a row shows that the loop is off.
        private bool IsStray(double late)
        {
            double miss = late - (_period * Angles.Nearest(late / _period));
            bool wasOff = _lastStampWasOff;
            _lastStampWasOff = miss > LargestJitter || miss < -LargestJitter;
            return _lastStampWasOff && !wasOff;
        }

        // On a coarse clock a stamp holds up the RM until the next step, so it is best taken just before one.
        private bool IsTimeToStamp(double arrival) => ToNextStep((long)arrival) * 2 < _patience || _count >= MostBurstsUntimed;

        private long ToNextStep(long time) => _sensor.Clock.Resolution - (time % _sensor.Clock.Resolution);
    }
}
