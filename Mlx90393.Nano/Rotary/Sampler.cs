namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Takes XY samples at RES 2, and works out the instant of each. The skew and every other time inside the chip
    /// scale with the chip's clock, which may be 10 % off and drifts with heat, so the sampler keeps measuring that too.
    /// </summary>
    internal sealed class Sampler
    {
        internal readonly Sample Sample = new();

        // One single measurement in this many is timed, and the next, with Z added, likewise.
        private const int SinglesPerTiming = 128;
        private const int BurstsPerTiming = 8;

        private readonly Mlx90393Sensor _sensor;
        private readonly ResultWaiter _waiter;
        private readonly Measurement _xy = new();
        private readonly Measurement _xyz = new();

        /// <summary>The chip's times over the datasheet's.</summary>
        private double _stretch = 1;

        private int _axisTime;
        private double _perCount;
        private int _count;
        private long _xyDuration;

        // Burst mode: when the latest result arrived, by a phase-locked loop.
        private double _readyAt;
        private double _period;
        private double _readyToX;
        private double _lastTimedAt;

        internal Sampler(Mlx90393Sensor sensor)
        {
            _sensor = sensor;
            _waiter = sensor.Waiter;
            _waiter.StampsStart = true;
        }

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
            _lastTimedAt = 0;
            _readyAt = _waiter.StartedAt + (_stretch * (Timing.Standby + Timing.Activation));
        }

        /// <summary>Measures once. False if the sample is clipped.</summary>
        internal bool TakeSingle()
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

            Sample.Time = _waiter.StartedAt + (_stretch * (Timing.Standby + Timing.Activation + (_axisTime / 2.0)));
            Sample.TimeError = 0;
            return Decode(result.Reply);
        }

        /// <summary>Reads the next result of a running burst. False if the sample is clipped.</summary>
        internal bool TakeBurst()
        {
            ResultWaiter waiter = _waiter;
            double expected = _readyAt + _period;
            waiter.StampsResult = ++_count >= BurstsPerTiming && CanStamp(expected);
            _sensor.TryRead(_xy, int.MaxValue);

            // A result that was found waiting may have replaced others.
            double late = waiter.ReadyAt - expected;
            Sample.TimeError = waiter.SawArrival ? 0 : _period;
            if (late * 2 > _period)
            {
                double missed = _period * (long)((late / _period) + (waiter.SawArrival ? 0.5 : 0));
                expected += missed;
                late -= missed;
            }

            _readyAt = expected;
            if (waiter.StampsResult)
            {
                FollowBurst(late);
            }

            Sample.Time = _readyAt - _readyToX;
            return Decode(_xy.Reply);
        }

        // On a coarse clock, a stamp holds up the RM until the next step, which must come well before the next result.
        private bool CanStamp(double expected)
        {
            int resolution = _sensor.Clock.Resolution;
            return resolution - ((long)expected % resolution) < 0.7 * _period;
        }

        private void FollowBurst(double late)
        {
            _waiter.StampsResult = false;
            _count = 0;
            if (_waiter.SawArrival)
            {
                // The gains make the loop critically damped.
                _readyAt += late / 4;
                if (_lastTimedAt > 0)
                {
                    Stretch(_stretch * (1 + (late / (64 * (_readyAt - _lastTimedAt)))));
                }

                _lastTimedAt = _readyAt;
            }
            else if (late < 0)
            {
                // Whenever it arrived, it was before it was found.
                _readyAt += late;
            }
        }

        private void Stretch(double stretch)
        {
            _stretch = stretch < 0.85 ? 0.85 : stretch > 1.15 ? 1.15 : stretch;
            Sample.Skew = _stretch * _axisTime;
            _period = _stretch * (Timing.Ending + (2 * _axisTime));
            _readyToX = _period - (Sample.Skew / 2);
        }

        /// <summary>Measures once, and returns how long the chip took, or 0 if its end was not seen.</summary>
        private long TimeSingle(Channels channels, Measurement result)
        {
            _waiter.StampsResult = true;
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
        private bool Decode(byte[] reply)
        {
            int x = ((reply[1] << 8) | reply[2]) - Scale.Midpoint;
            int y = ((reply[3] << 8) | reply[4]) - Scale.Midpoint;
            Sample.X = x * _perCount;
            Sample.Y = y * _perCount;
            return x < Scale.ClipLevel && x > -Scale.ClipLevel && y < Scale.ClipLevel && y > -Scale.ClipLevel;
        }
    }
}
