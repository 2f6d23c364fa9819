namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Takes XY samples at RES 2, and works out the instant of each. The skew and every other time inside the chip
    /// scale with the chip's clock, which may be 10 % off and drifts with heat, so the sampler keeps measuring that too.
    /// </summary>
    internal sealed class Sampler
    {
        // One single measurement in this many is timed, and the next, with Z added, likewise.
        private const int SinglesPerTiming = 256;
        private const int BurstTimingInterval = 16_000;
        private const int MostBurstsUntimed = 64;
        private const int MostUnseen = 32;

        private readonly Mlx90393Sensor _sensor;
        private readonly ResultWaiter _waiter;
        private readonly Sample _sample;
        private readonly byte[] _burstReply = new byte[5];
        private readonly Measurement _xy = new();
        private readonly Measurement _xyz = new();

        /// <summary>The chip's times over the datasheet's.</summary>
        private double _stretch = 1;

        private int _axisTime;
        private double _perCount;
        private int _count;
        private int _burstsPerTiming;
        private long _xyDuration;

        // Burst mode: when the latest result arrived, by a phase-locked loop.
        private double _readyAt;
        private double _period;
        private double _readyToX;
        private double _lastTimedAt;

        // How long after its arrival a result is surely still there, and how many in a row were not seen to arrive.
        private double _patience;
        private int _unseen;

        internal Sampler(Mlx90393Sensor sensor, Sample sample)
        {
            _sample = sample;
            _sensor = sensor;
            _waiter = sensor.Waiter;
            _waiter.StampsStart = true;
        }

        /// <summary>Whether an axis of the sample is at the end of the chip's range.</summary>
        internal bool IsClipped
        {
            get
            {
                double limit = Scale.ClipLevel * _perCount;
                return _sample.X >= limit || _sample.X <= -limit || _sample.Y >= limit || _sample.Y <= -limit;
            }
        }

        /// <summary>False if the board is too slow ever to see a burst result arrive.</summary>
        internal bool KeepsUp => _unseen < MostUnseen;

        /// <summary>Times one measurement with the settings in force. The longer it is, the less the board's delays matter.</summary>
        internal void MeasureClock()
        {
            // A stuck pin spoils one attempt.
            for (int attempt = 0; attempt < 3; attempt++)
            {
                double stretch = (double)TimeSingle(Channels.XYZ, _xyz) / _sensor.Registers.Settings.GetConversionTime(Channels.XYZ);
                if (stretch > 0.85 && stretch < 1.15)
                {
                    _stretch = stretch;
                    return;
                }
            }
        }

        /// <summary>Takes note of new settings, or of a burst that has just been started.</summary>
        internal void Restart()
        {
            _perCount = _sensor.Registers.Scale.PerCount[0];
            _axisTime = Timing.Axis(_sensor.Registers.Settings);
            Stretch(_stretch);
            _burstsPerTiming = (int)(BurstTimingInterval / _period);
            _lastTimedAt = _unseen = 0;
            _readyAt = _waiter.StartedAt + (_stretch * (Timing.Standby + Timing.Activation));
        }

        /// <summary>Measures once.</summary>
        internal void TakeSingle()
        {
            _count = (_count + 1) % SinglesPerTiming;
            Measurement result = _xy;
            if (_count < SinglesPerTiming - 2 || !_waiter.PinWorks)
            {
                _sensor.Read(Channels.XY, result);
                _xyDuration = 0;
            }
            else if (_count == SinglesPerTiming - 2)
            {
                _xyDuration = TimeSingle(Channels.XY, result);
            }
            else
            {
                // Z comes after Y, so it changes nothing but the duration: by one axis time, which is the skew.
                result = _xyz;
                double error = ((double)(TimeSingle(Channels.XYZ, result) - _xyDuration) / _axisTime) - _stretch;
                if (_xyDuration > 0 && error > -0.2 && error < 0.2)
                {
                    Stretch(_stretch + (error / 16));
                }
            }

            _sample.Time = _waiter.StartedAt + (_stretch * (Timing.Standby + Timing.Activation + (_axisTime / 2.0)));
            Decode(result.Reply);
        }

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
            _waiter.StampsResult = false;
            _unseen = seen ? 0 : _unseen + 1;

            // A result that is dropped now and then leaves time to see the next one arrive.
            bool lost = !seen && (late > _patience || late + _sensor.Clock.Resolution > _period || _unseen > MostUnseen / 2);
            double skipped = _period * (seen ? Angles.Nearest(late / _period) : (long)(late / _period));
            _readyAt += skipped;
            late -= skipped;
            _count = lost ? MostBurstsUntimed : stamped && seen ? 0 : _count;
            if (stamped && seen && (ToNextStep(_waiter.ReadyAt) < _patience || !_waiter.PinWorks))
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

        // On a coarse clock a stamp holds up the RM until the next step, so it is best taken just before one.
        private bool IsTimeToStamp(double arrival) => ToNextStep((long)arrival) * 2 < _patience || _count >= MostBurstsUntimed;

        private long ToNextStep(long time) => _sensor.Clock.Resolution - (time % _sensor.Clock.Resolution);

        private void Stretch(double stretch)
        {
            _stretch = stretch < 0.85 ? 0.85 : stretch > 1.15 ? 1.15 : stretch;
            _sample.Skew = _stretch * _axisTime;
            _period = _stretch * (Timing.Ending + (2 * _axisTime));
            _readyToX = _period - (_sample.Skew / 2);
            _patience = _waiter.StampPatience = (int)(0.7 * _period);
        }

        /// <summary>Measures once, and returns how long the chip took, or 0 if its end was not seen.</summary>
        private long TimeSingle(Channels channels, Measurement result)
        {
            _waiter.StampsResult = true;
            _waiter.StampPatience = int.MaxValue;
            try
            {
                _sensor.Read(channels, result);
            }
            finally
            {
                _waiter.StampsResult = false;
            }

            return _waiter.SawArrival ? _waiter.ReadyAt - _waiter.StartedAt : 0;
        }

        // Straight from the reply, because Measurement's getters would cost a tenth of the whole sample.
        private void Decode(byte[] reply)
        {
            _sample.X = ((reply[1] << 8) + reply[2] - Scale.Midpoint) * _perCount;
            _sample.Y = ((reply[3] << 8) + reply[4] - Scale.Midpoint) * _perCount;
        }
    }
}
