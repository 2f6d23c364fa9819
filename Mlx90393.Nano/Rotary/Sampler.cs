namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Takes XY samples at RES 2, and works out the instant of each. The skew and every other time inside the chip
    /// scale with the chip's clock, which may be 10 % off and drifts with heat, so the sampler keeps measuring that too.
    /// </summary>
    internal sealed partial class Sampler
    {
        // One single measurement in this many is timed, and the next, with Z added, likewise.
        private const int SinglesPerTiming = 256;

        // In counts. A sample that the tracker has foreseen is nearer than this to its prediction.
        private const int Trusted = 400;

        private readonly Mlx90393Sensor _sensor;
        private readonly ResultWaiter _waiter;
        private readonly Sample _sample;
        private readonly Measurement _xy = new();
        private readonly Measurement _xyz = new();

        /// <summary>The chip's times over the datasheet's.</summary>
        private double _stretch = 1;

        private int _axisTime;
        private double _perCount;
        private Scale _storedScale;
        private int _count;
        private long _xyDuration;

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

        /// <summary>Times one measurement with the settings in force. The longer it is, the less the board's delays matter.</summary>
        internal void MeasureClock()
        {
            // A stuck pin spoils one attempt.
            for (int attempt = 0; attempt < 3; attempt++)
            {
                double stretch = (double)TimeSingle(Channels.XYZ, _xyz) / _sensor.Registers.Settings.GetConversionMicroseconds(Channels.XYZ);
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
            _storedScale = _sensor.Registers.GetStoredScale();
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
            if (ResetWouldNotShow(0, _sample.X) && ResetWouldNotShow(1, _sample.Y))
            {
                _sensor.Registers.Verify();
            }
        }

        // A reset shows as a jump, because the scale changes. But at a few fields the stored scale wraps or clips to the same word.
        private bool ResetWouldNotShow(int axis, double microtesla)
        {
            double jump = _storedScale.ToWord(axis, microtesla) - Scale.Midpoint - (microtesla / _perCount);
            double margin = Trusted * _perCount / _storedScale.PerCount[axis];
            return jump < margin && jump > -margin;
        }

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
