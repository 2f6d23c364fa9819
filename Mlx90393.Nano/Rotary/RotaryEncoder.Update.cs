namespace Mlx90393.Nano.Rotary
{
    // From the next sample to a reading.
    public sealed partial class RotaryEncoder
    {
        // After this many samples in a row without an angle, the reading says so.
        private const int LockAttempts = 8;

        // In microtesla. A weaker field is too near the noise to track, and too small for the skew to matter.
        private const int NoField = 100;

        private int _attempts;
        private bool _interrupted;
        private bool _pinFailed;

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
            if (_calibrating && status == RotaryStatus.Fault)
            {
                _run.Fail(CalibrationState.Fault);
                Notify(RotaryNotice.CalibrationChanged);
            }
            else if (_calibrating && (_sampler.IsClipped ? _run.Skip(_sample.Time) : _run.Add(_sample)))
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
