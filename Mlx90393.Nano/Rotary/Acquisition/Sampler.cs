using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Says whether the field has jumped, by the sample after a surprising one.</summary>
    internal delegate bool JumpTest(Sample following);

    /// <summary>
    /// Hands on timestamped samples, whatever happens to the sensor. It keeps the gain right,
    /// notices a chip that has reset itself, and starts a failed one again.
    /// </summary>
    internal sealed class Sampler
    {
        // A failed sensor gives a fault every 10 ms, and is tried again every 25.
        private const int FaultMilliseconds = 10;
        private const int RetryInterval = 25_000;

        private const int Never = -1;

        // In samples. Setting the chip up takes as long as one, so it should not share its interval with a command or a reply.
        private const int PlanDelay = 3;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly SensorSetup _setup;
        private readonly SensorStart _start;
        private readonly RecordStore _records;
        private readonly NoticeHandler _notify;
        private readonly BoardPace _pace;
        private readonly Pacer _pacer;
        private readonly SingleReader _singles;
        private readonly BurstReader _burst;
        private readonly ClockMeasurement _measurement;
        private readonly GainControl _gain = new();
        private Sample _sample = new();
        private Sample _following = new();
        private SamplingPlan _plan;
        private Tempo _tempo;
        private IResultReader _reader;
        private SampleDecoder _decoder;
        private ResetBlindSpots _blindSpots;
        private Scale _storedScale;
        private int _axisTime;
        private int _untilPlan;
        private bool _followingIsWaiting;
        private bool _isStarted;
        private Mlx90393Exception _fault;
        private long _retryAt;

        /// <summary>The time of the latest sample while a long step is wanted, and otherwise 0.</summary>
        private double _lengthensFrom;
        private double _lengthening;

        /// <summary>The sensor's count of interruptions when the reader was last started.</summary>
        private int _interruptions = Never;

        internal Sampler(Mlx90393Sensor sensor, SensorSetup setup, RecordStore records, NoticeHandler notify)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _setup = setup;
            _records = records;
            _notify = notify;
            _pace = new BoardPace(_clock);
            _pacer = new Pacer(_clock);
            ChipClock chipClock = new();
            InterruptPolicy interrupts = new(sensor.Pin, _clock, _pace, notify);
            _singles = new SingleReader(sensor, _pacer, chipClock, interrupts, _pace);
            _burst = new BurstReader(sensor, chipClock, interrupts, _pace);
            _measurement = new ClockMeasurement(sensor, chipClock, interrupts, _pace);
            _start = new SensorStart(sensor, setup, records, _measurement, notify);
        }

        internal bool StoresBaseSettings { get => _start.StoresBaseSettings; set => _start.StoresBaseSettings = value; }

        /// <summary>Why the samples are faults, or null.</summary>
        internal Mlx90393Exception Fault => _fault;

        /// <summary>Whether the sensor has been started, and has not failed since.</summary>
        internal bool IsStarted => _isStarted;

        internal long Now => _clock.Source.Now;

        /// <summary>Samples by this plan, and with the setup's present settings, from the next sample on.</summary>
        /// <param name="plan">The plan.</param>
        /// <param name="mayWait">Whether a few samples may first come as before. That shortens the gap, and needs the same pair of axes.</param>
        internal void Follow(SamplingPlan plan, bool mayWait = false)
        {
            _plan = plan;
            _untilPlan = mayWait ? PlanDelay : 0;
            _interruptions = mayWait ? _interruptions : Never;
        }

        /// <summary>Waits for the next sample. The object is reused.</summary>
        /// <param name="isUnpredictable">Whether the caller could not tell a chip that has reset itself by the sample.</param>
        internal Sample Take(bool isUnpredictable)
        {
            try
            {
                if (_sensor.Interruptions != _interruptions)
                {
                    return TakeFirst(isUnpredictable);
                }

                if (_followingIsWaiting)
                {
                    // The two objects change places, because this one may need a look ahead too.
                    Sample waiting = _following;
                    _following = _sample;
                    _followingIsWaiting = false;
                    return _sample = waiting;
                }

                return Acquire(_sample, isUnpredictable, null);
            }
            catch (Mlx90393Exception fault)
            {
                OnFault(fault);
                return Without(_sample, SampleQuality.Fault);
            }
        }

        /// <summary>Takes the next sample early, to judge a surprising one by. The next <see cref="Take"/> hands it on.</summary>
        internal Sample LookAhead(JumpTest hasJumped)
        {
            try
            {
                Acquire(_following, true, hasJumped);
                _followingIsWaiting = true;
                return _following;
            }
            catch (Mlx90393Exception fault)
            {
                OnFault(fault);
                return Without(_following, SampleQuality.Fault);
            }
        }

        /// <summary>Makes the step after the next sample longer by this share.</summary>
        internal void Lengthen(double share)
        {
            _lengthening = share;
            _lengthensFrom = (_followingIsWaiting ? _following : _sample).FirstTime;
        }

        /// <summary>Takes the samples that <see cref="SpeedProbe"/> needs, or returns null if the sensor fails.</summary>
        internal Sample[] TakeProbe()
        {
            Sample[] samples = { new(), new(), new() };
            try
            {
                _interruptions = Never;
                int axisTime = Timing.Axis(_setup.Apply(_gain.Gain, shortestFilter: true));
                SampleDecoder decoder = new(_sensor.Scale, _plan.Pair, _plan.Pair);
                _gain.Follow(_plan.Calibration, decoder);
                _singles.Start(_plan.Pair, axisTime);
                for (int i = 0; i < samples.Length; i++)
                {
                    _singles.ReadNow(decoder.Reply, samples[i]);
                    _gain.Add(decoder.Decode(samples[i]), samples[i].FirstTime);
                    if (i == 1)
                    {
                        _clock.Spin((int)(SpeedProbe.Stagger * (samples[1].FirstTime - samples[0].FirstTime)));
                    }

                    if (i < 2)
                    {
                        _singles.Convert();
                    }
                }

                _sensor.CheckForReset();
                return samples;
            }
            catch (Mlx90393Exception fault)
            {
                OnFault(fault);
                return null;
            }
        }

        /// <summary>Starts the sensor or the reader, whichever has been stopped.</summary>
        private Sample TakeFirst(bool isUnpredictable)
        {
            if (!_isStarted || _sensor.Scale == null || _records.NeedsLoad)
            {
                return Without(_sample, StartSensor() ? SampleQuality.None : SampleQuality.Fault);
            }

            FollowPlan();
            Acquire(_sample, isUnpredictable, null);
            if (_fault != null)
            {
                _fault = null;
                _notify(RotaryNotice.Recovered);
            }

            return _sample;
        }

        /// <summary>Reads one sample, and lets the chip go on.</summary>
        private Sample Acquire(Sample sample, bool isUnpredictable, JumpTest hasJumped)
        {
            SampleDecoder decoder = _decoder;
            IResultReader reader = _reader;
            if (!reader.Read(decoder.Reply, sample))
            {
                if (_burst.HasFailed)
                {
                    _notify(RotaryNotice.BurstTooFast);
                }

                FollowPlan();
                return Acquire(sample, true, null);
            }

            bool gainChanges = _gain.Add(decoder.Decode(sample), sample.FirstTime);
            bool isClipped = sample.Quality == SampleQuality.Clipped;

            // In a burst, each status shows that the chip has not reset itself. Here only its registers can.
            bool isSingle = reader == _singles;
            if (isSingle)
            {
                if (isUnpredictable || isClipped || _blindSpots.Contain(sample))
                {
                    _sensor.CheckForReset();
                    _singles.Hurry();
                }

                if (_tempo != null)
                {
                    _singles.SetPeriod(_tempo.After(sample));
                }
            }

            // A field that has jumped may be beyond the range too, because a chip can fold such a field back into it.
            if (isClipped || (hasJumped != null && hasJumped(sample)))
            {
                sample.Quality = isClipped ? SampleQuality.Clipped : SampleQuality.Jumped;
                gainChanges = sample.Gain != Gain.Level0;
                _gain.Restart();
            }

            if (_lengthensFrom != 0)
            {
                _clock.Spin((int)(_lengthening * (sample.FirstTime - _lengthensFrom)));
                _lengthensFrom = 0;
            }

            if (_untilPlan > 0 && --_untilPlan == 0)
            {
                // A new time slice, so that no other thread comes between the next SM and its timestamp.
                _clock.Source.Sleep(0);
                FollowPlan();
            }
            else if (gainChanges)
            {
                _setup.SetGain(_gain.Gain);
                StartReader();
            }
            else if (isSingle && _pacer.Overlaps)
            {
                _singles.Convert();
            }

            return sample;
        }

        /// <summary>False if it is not yet time to try a failed sensor again.</summary>
        private bool StartSensor()
        {
            _clock.Source.Sleep(_fault == null ? 0 : FaultMilliseconds);
            if (_fault != null && Now < _retryAt)
            {
                return false;
            }

            _gain.Restart();
            _start.Run();
            return _isStarted = true;
        }

        private void FollowPlan()
        {
            if (_plan.Bursts)
            {
                _setup.Suspend();
                _measurement.Refine();
            }

            _followingIsWaiting = false;
            _lengthensFrom = 0;
            _untilPlan = 0;
            _axisTime = Timing.Axis(_setup.Apply(_gain.Gain, _plan.ShortensFilter));
            _storedScale = _sensor.GetStoredScale();
            _reader = _plan.Bursts ? _burst : _singles;
            _tempo = _plan.CreateTempo(_pace.SampleTime);
            _pacer.SetPeriod(_plan.SamplePeriod);
            _pacer.Restart();
            StartReader();
        }

        private void StartReader()
        {
            _reader.Start(_plan.Converted, _axisTime);
            _decoder = new SampleDecoder(_sensor.Scale, _plan.Pair, _plan.Converted);
            _gain.Follow(_plan.Calibration, _decoder);
            _blindSpots = new ResetBlindSpots(_sensor.Scale, _storedScale, _plan.Pair);
            _interruptions = _sensor.Interruptions;
        }

        private void OnFault(Mlx90393Exception fault)
        {
            bool isNews = _fault == null || _fault.Error != fault.Error;
            _fault = fault;
            _isStarted = false;
            _interruptions = Never;
            _retryAt = Now + (isNews ? 0 : RetryInterval);
            if (isNews)
            {
                _notify(RotaryNotice.Faulted);
            }
        }

        /// <summary>Marks a sample as one without a measurement.</summary>
        private Sample Without(Sample sample, SampleQuality quality)
        {
            sample.Quality = quality;
            sample.FirstTime = Now;
            return sample;
        }
    }
}
