using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Hands on timestamped samples, whatever happens to the sensor. It keeps the gain right, slows down while the magnet rests,
    /// notices a chip that has reset itself, and starts a failed one again.
    /// </summary>
    internal sealed class Sampler
    {
        // In microseconds. A rate whose rows are this far apart lets the sampling slow down at rest.
        private const int ShortestRest = 20_000;
        private const int LongestRest = 50_000;
        private const int RetryInterval = 25_000;
        private const int FaultMilliseconds = 10;

        private const int Never = -1;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly SensorSetup _setup;
        private readonly SensorStart _start;
        private readonly NoticeHandler _notify;
        private readonly BoardPace _pace;
        private readonly Pacer _pacer;
        private readonly SingleReader _singles;
        private readonly BurstReader _burst;
        private readonly ChipClock _chipClock = new();
        private readonly GainControl _gain = new();
        private readonly JumpDetector _jumps = new();
        private readonly RestDetector _rest = new();
        private readonly Sample _sample = new();
        private readonly Sample _following = new();
        private SamplingPlan _plan;
        private IResultReader _reader;
        private SampleDecoder _decoder;
        private int _restPeriod;
        private bool _followingIsWaiting;
        private bool _isStarted;
        private Mlx90393Exception _fault;
        private long _retryAt;

        /// <summary>The sensor's count of interruptions when the reader was last started.</summary>
        private int _interruptions = Never;

        internal Sampler(Mlx90393Sensor sensor, SensorSetup setup, RecordStore records, NoticeHandler notify)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _setup = setup;
            _notify = notify;
            _pace = new BoardPace(_clock);
            _pacer = new Pacer(_clock);
            InterruptPolicy interrupts = new(sensor.Pin, _clock, notify);
            _singles = new SingleReader(sensor, _pacer, _chipClock, interrupts, _pace);
            _burst = new BurstReader(sensor, _chipClock, interrupts, _pace);
            _start = new SensorStart(sensor, setup, records, new ClockMeasurement(sensor, interrupts, _pace), notify);
        }

        internal bool StoresBaseSettings { get => _start.StoresBaseSettings; set => _start.StoresBaseSettings = value; }

        /// <summary>Why the samples are faults, or null.</summary>
        internal Mlx90393Exception Fault => _fault;

        /// <summary>Whether the sensor has been started, and has not failed since.</summary>
        internal bool IsStarted => _isStarted;

        internal long Now => _clock.Source.Now;

        /// <summary>Samples by this plan, and with the setup's present settings, from the next sample on.</summary>
        internal void Follow(SamplingPlan plan)
        {
            _plan = plan;
            _interruptions = Never;
        }

        /// <summary>Waits for the next sample. The object is reused.</summary>
        internal Sample Take()
        {
            try
            {
                if (_sensor.Interruptions != _interruptions && !Restart())
                {
                    return FaultSample();
                }

                if (_followingIsWaiting)
                {
                    _followingIsWaiting = false;
                    return _following;
                }

                if (Acquire(_sample))
                {
                    JudgeSurprise();
                }

                return _sample;
            }
            catch (Mlx90393Exception fault)
            {
                OnFault(fault);
                return FaultSample();
            }
        }

        /// <summary>Takes the samples that <see cref="SpeedProbe"/> needs, or returns null if the sensor fails.</summary>
        internal Sample[] TakeProbe()
        {
            Sample[] samples = { new(), new(), new() };
            try
            {
                _interruptions = Never;
                StartReader(_singles, shortestFilter: true);
                for (int i = 0; i < samples.Length; i++)
                {
                    _singles.ReadNow(_decoder.Reply, samples[i]);
                    _gain.Add(_decoder.Decode(samples[i]), samples[i].FirstTime);
                    if (i == 1)
                    {
                        _clock.SpinUntil(Now + _clock.Lag + (long)(SpeedProbe.Stagger * (samples[1].FirstTime - samples[0].FirstTime)));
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

        /// <summary>Reads one sample, and lets the chip go on. Returns whether the sample is a sudden surprise.</summary>
        private bool Acquire(Sample sample)
        {
            while (!_reader.Read(_decoder.Reply, sample))
            {
                _notify(RotaryNotice.BurstTooFast);
                Restart();
            }

            bool gainChanges = _gain.Add(_decoder.Decode(sample), sample.FirstTime);
            bool isSudden = _jumps.Add(sample);

            // In a burst, each status shows that the chip has not reset itself. Here only its registers can.
            if (_reader == _singles && _decoder.CouldFollowReset(sample, _jumps.SurpriseSquared))
            {
                _sensor.CheckForReset();
            }

            if (_restPeriod > 0)
            {
                _pacer.Period = _rest.Rests(sample) ? _restPeriod : Pacer.TrackingPeriod;
            }

            if (sample.Quality == SampleQuality.Clipped)
            {
                gainChanges = sample.Gain != Gain.Level0;
                isSudden = false;
                Forget();
            }

            if (gainChanges)
            {
                StartReader(_reader);
            }
            else
            {
                _reader.Continue();
            }

            if (_fault != null)
            {
                _fault = null;
                _notify(RotaryNotice.Recovered);
            }

            return isSudden;
        }

        /// <summary>Takes the next sample early, to tell a jump of the field from a jerk of the shaft.</summary>
        private void JudgeSurprise()
        {
            Acquire(_following);
            _followingIsWaiting = _following.Quality == SampleQuality.Good && !_jumps.WasJump(_following);
            if (!_followingIsWaiting)
            {
                // A chip may fold a field beyond its range back into it, so the gain starts again too.
                _sample.Quality = SampleQuality.Jumped;
                _interruptions = Never;
                Forget();
            }
        }

        private void Forget()
        {
            _gain.Restart();
            _jumps.Restart();
        }

        /// <summary>Sets the sensor up for the plan. False if it is not yet time to try a failed one again.</summary>
        private bool Restart()
        {
            if (!_isStarted || _sensor.Scale == null)
            {
                _clock.Source.Sleep(_fault == null ? 0 : FaultMilliseconds);
                if (_fault != null && Now < _retryAt)
                {
                    return false;
                }

                Forget();
                _start.Run(_chipClock);
                _isStarted = true;
            }

            // At rest, the samples take about a tenth of the processor's time.
            int rowPeriod = _plan.RowPeriod;
            int rest = 9 * _pace.SampleTime;
            rest = rest < ShortestRest ? ShortestRest : rest > LongestRest ? LongestRest : rest;
            _restPeriod = _plan.Bursts || rowPeriod < ShortestRest ? 0 : rowPeriod / ((rowPeriod + (rest / 2)) / rest is > 0 and int count ? count : 1);
            _pacer.Period = _plan.Bursts ? 0 : rowPeriod < Pacer.TrackingPeriod ? rowPeriod : Pacer.TrackingPeriod;
            _followingIsWaiting = false;
            _jumps.Restart();
            _sensor.Stop();
            StartReader(_plan.Bursts ? _burst : _singles, onTick: true);
            return true;
        }

        private void StartReader(IResultReader reader, bool shortestFilter = false, bool onTick = false)
        {
            Mlx90393Settings settings = _setup.Apply(_gain.Gain, shortestFilter);
            Channels channels = shortestFilter ? _plan.Pair : _plan.Converted;
            _decoder = new SampleDecoder(_sensor.Scale, _sensor.GetStoredScale(), _plan.Pair, channels);
            if (onTick)
            {
                _pacer.Restart();
            }

            _reader = reader;
            reader.Start(channels, Timing.Axis(settings));
            _interruptions = shortestFilter ? Never : _sensor.Interruptions;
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

        private Sample FaultSample()
        {
            _sample.Quality = SampleQuality.Fault;
            _sample.FirstTime = Now;
            return _sample;
        }
    }
}
