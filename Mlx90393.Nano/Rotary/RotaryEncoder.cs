using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Receives a notice, on the thread that called <see cref="RotaryEncoder.Update"/>.</summary>
    /// <param name="notice">What happened.</param>
    public delegate void NoticeHandler(RotaryNotice notice);

    /// <summary>
    /// An angle encoder made of the sensor and a diametric magnet. Call <see cref="Update"/> in a loop, from one thread.
    /// It configures the sensor, keeps the gain right, and recovers from faults by itself.
    /// </summary>
    /// <remarks>Between updates the sensor may be used directly. The encoder keeps any change but the gain, RES and the burst interval.</remarks>
    public sealed partial class RotaryEncoder
    {
        /// <summary>The <see cref="Rate"/> that stands for as fast as the chip converts.</summary>
        public const int MaxRate = 0;

        // After this many samples in a row without an angle, the reading says so.
        private const int LockAttempts = 8;

        // In microtesla. A weaker field is too near the noise to track, and too small for the skew to matter.
        private const int NoField = 100;

        private readonly Mlx90393Sensor _sensor;
        private readonly Sample _sample = new();
        private readonly Sampler _sampler;
        private readonly Pacer _pacer;
        private readonly Tracker _tracker = new();
        private readonly RotaryReading _reading = new();
        private readonly Shaft _shaft;
        private readonly Cruise _cruise;
        private FieldLimits _limits = new();
        private Calibration _calibration;
        private CalibrationRun _run;
        private bool _calibrating;
        private int _attempts;
        private bool _interrupted;
        private bool _pinFailed;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first <see cref="Update"/>.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public RotaryEncoder(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _sensor = sensor;
            _sampler = new Sampler(sensor, _sample);
            _pacer = new Pacer(sensor.Clock);
            _cruise = new Cruise(_reading);
            _shaft = new Shaft(_reading, _cruise);

            // The tracker knows when a check is worth its transfers.
            sensor.VerifiesEachRead = false;
            sensor.Disturbed = true;
        }

        /// <summary>Something happened that a user may want to hear of.</summary>
        public event NoticeHandler Noticed;

        /// <summary>The latest reading.</summary>
        public RotaryReading Reading => _reading;

        /// <summary>Which way the angle grows. Reversing it negates the position.</summary>
        public Direction Direction
        {
            get => _shaft.Sign < 0 ? Direction.Clockwise : Direction.Counterclockwise;
            set
            {
                Require.InRange((int)value, 0, 1, nameof(Direction));
                _shaft.Face(value);
            }
        }

        /// <summary>The direction of the field that reads as 0, in degrees from X towards Y.</summary>
        public double Zero
        {
            get => Angles.Normal(_shaft.Zero);
            set
            {
                Require.InRange(value, -360, 360, nameof(Zero));
                _shaft.MoveZero(value);
            }
        }

        /// <summary>The position is held until the magnet has moved this many degrees from it. 0, the default, turns that off.</summary>
        public double Hysteresis
        {
            get => _shaft.Hysteresis;
            set
            {
                Require.InRange(value, 0, 90, nameof(Hysteresis));
                _shaft.Hysteresis = value;
                _cruise.Until = 0;
            }
        }

        /// <summary>The fields at which the status changes.</summary>
        public FieldLimits Limits
        {
            get => _limits;
            set
            {
                Require.NotNull(value, nameof(Limits));
                _limits = value;
                _cruise.Until = 0;
            }
        }

        /// <summary>The calibration in use, or null for none.</summary>
        public Calibration Calibration
        {
            get => _calibration;
            set
            {
                _calibration = value;
                _cruise.Until = 0;
                _tracker.Corrector.Use(value ?? new Calibration(0, 0, 1, 0));
            }
        }

        /// <summary>The running or the last calibration, or null.</summary>
        public CalibrationRun CalibrationRun => _run;

        /// <summary>Makes the present position 0: the angle and the turns.</summary>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void ZeroHere()
        {
            Require.State(_reading.HasAngle, "There is no angle. Check the magnet and the sensor.");
            _shaft.ZeroHere();
        }

        /// <summary>Starts a calibration. Keep updating while the magnet makes one turn, at any pace and either way.</summary>
        /// <returns>The run, which ends by itself.</returns>
        public CalibrationRun Calibrate()
        {
            _run?.Cancel();
            _calibrating = true;
            return _run = new CalibrationRun(_sensor.Clock.Source.Now);
        }

        /// <summary>
        /// Does the next step: one conversion, up to about 50 ms of waiting for the next, or one attempt to start the sensor.
        /// A failure of the sensor does not throw; it gives readings with the status fault.
        /// </summary>
        /// <returns>Whether <see cref="Reading"/> is new and due at the <see cref="Rate"/>.</returns>
        public bool Update()
        {
            try
            {
                if (_sensor.Disturbed && !Arrange())
                {
                    return _fault != null && ReportFault();
                }

                if (_bursting)
                {
                    if (_sampler.TakeBurst())
                    {
                        return (_cruise.Take(_sample) || Process()) && (_rate == MaxRate || _pacer.Take((long)_sample.Time));
                    }

                    if (!_sampler.KeepsUp)
                    {
                        Burst = false;
                        Notify(RotaryNotice.BurstTooFast);
                    }

                    return false;
                }

                // Until it is locked, the tracker gets samples back to back, which show a speed that the rate would hide.
                bool hurry = _attempts > 0 || _pacer.Period == 0;
                if (!hurry && !_pacer.Wait())
                {
                    return false;
                }

                _sensor.Waiter.WaitMode = _pacer.Idles && !hurry ? WaitMode.Sleep : WaitMode.Watch;
                _sampler.TakeSingle();
                _sensor.Disturbed = false;
                return _cruise.Take(_sample) || Process();
            }
            catch (Mlx90393Exception fault)
            {
                OnFault(fault);
                return ReportFault();
            }
        }

        /// <summary>Returns whether the sample made a reading.</summary>
        private bool Process()
        {
            bool inRange = !_sampler.IsClipped;
            Tracker tracker = _tracker;
            RotaryReading reading = _reading;
            bool wasLocked = tracker.IsLocked;
            _cruise.Until = 0;
            bool locked = inRange && tracker.Update(_sample);
            double field = tracker.Corrector.Field;
            RotaryStatus status = locked ? _limits.Judge(field) : JudgeUnlocked(inRange, field);
            _attempts = locked ? 0 : _attempts;

            // A chip that has reset itself measures with another scale. Only in burst mode does its status show it.
            if (!tracker.WasForeseen && !_bursting)
            {
                _sensor.Registers.Verify();
            }

            Gain gain = _gain;
            bool gainIsRight = field <= _gainCeiling && field >= _gainFloor && inRange;
            if (!gainIsRight)
            {
                ChooseGain(inRange, field);
            }

            bool reported = _attempts == 0;
            if (reported)
            {
                long time = (long)((_sample.Time / 1000) + 0.5);
                reading.Milliseconds = time > reading.Milliseconds ? time : reading.Milliseconds;
                reading.State = status;
                reading.Microtesla = status == RotaryStatus.Range ? 0 : field;
                reading.GainUsed = gain;
            }

            if (status >= RotaryStatus.NoMagnet)
            {
                _interrupted |= reported && status == RotaryStatus.NoMagnet;
            }
            else if (wasLocked && !_interrupted)
            {
                _shaft.Follow(tracker);
            }
            else
            {
                Rejoin();
            }

            if (_calibrating || _fault != null || _pinFailed == _sensor.Waiter.PinWorks)
            {
                AttendToNotices(status, reported);
            }
            else if (_cruises && gainIsRight && tracker.WasForeseen && _shaft.Hysteresis == 0 && _limits.IsClear(field, status))
            {
                _cruise.Plan(tracker, _shaft);
            }

            return reported;
        }

        /// <summary>The status of a sample without an angle. It is reported only if <see cref="_attempts"/> is left at 0.</summary>
        private RotaryStatus JudgeUnlocked(bool inRange, double field)
        {
            if (!inRange || field < NoField)
            {
                _tracker.Unlock();
                _attempts = 0;
            }
            else
            {
                _attempts = (_attempts + 1) % LockAttempts;
            }

            return inRange && field < _limits.NoMagnet ? RotaryStatus.NoMagnet : RotaryStatus.Range;
        }

        private void Rejoin()
        {
            bool missed = _shaft.MayHaveMissedTurns(_tracker, _interrupted);
            _interrupted = false;
            _shaft.Follow(_tracker);
            if (missed)
            {
                Notify(RotaryNotice.TurnsMayBeMissed);
            }
        }

        private void AttendToNotices(RotaryStatus status, bool reported)
        {
            if (_fault != null && reported)
            {
                _fault = null;
                Notify(RotaryNotice.Recovered);
            }

            if (_pinFailed == _sensor.Waiter.PinWorks)
            {
                _pinFailed = !_pinFailed;
                if (_sensor.InterruptFailed)
                {
                    Notify(RotaryNotice.InterruptFailed);
                }
            }

            AdvanceCalibration(status);
        }

        private void AdvanceCalibration(RotaryStatus status)
        {
            _calibrating = _calibrating && _run.State == CalibrationState.Running;
            if (_calibrating && _run.Observe(status, _sample, _tracker))
            {
                if (_run.State == CalibrationState.Done)
                {
                    Calibration = _run.Result;
                    _tracker.Unlock();
                }

                Notify(RotaryNotice.CalibrationChanged);
            }
        }

        private void Notify(RotaryNotice notice) => Noticed?.Invoke(notice);
    }
}
