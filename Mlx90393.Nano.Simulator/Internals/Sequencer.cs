using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>
    /// Runs measurements in time: the modes, the instant of each channel, the result buffer and data-ready.
    /// It moves from one event to the next, so time in which nothing happens costs nothing. Times are from datasheet table 8.
    /// </summary>
    internal sealed class Sequencer
    {
        private const int StandbyTime = 220;
        private const int ActivationTime = 360;
        private const int EndTime = 100;
        private const int AccessDelay = 132;
        private const int OverrunDip = 10;
        private const int ShortestPulse = 10;
        private const int IntervalStep = 20_000;

        private readonly ChipMemory _memory;
        private readonly ChipTraits _traits;
        private readonly Converter _converter;
        private readonly Action _readyChanged;
        private readonly int[] _converted = new int[Channel.Count];
        private readonly long[] _convertedAt = new long[Channel.Count];
        private readonly int[] _result = new int[Channel.Count];
        private readonly int[] _reference = new int[Channel.Count];

        private int _channels;
        private int _resultChannels;
        private bool _isFirst;
        private bool _exitRequested;

        // The measurement under way: when it starts, the channel that comes next, and the nominal time used before that channel.
        private long _start;
        private int _channel;
        private int _elapsed;

        private Step _step;
        private long _stepAt = long.MaxValue;

        // The next edge that INT makes by itself: the rise that ends a dip, or the fall at the next conversion.
        private long _edgeAt = long.MaxValue;

        public Sequencer(ChipMemory memory, ChipTraits traits, Converter converter, Action readyChanged)
        {
            _memory = memory;
            _traits = traits;
            _converter = converter;
            _readyChanged = readyChanged;
        }

        private enum Step
        {
            Sample,
            Finish,
            Release,
            Stop,
        }

        public ChipMode Mode { get; private set; }

        /// <summary>Whether RM would give a result.</summary>
        public bool IsReady { get; private set; }

        public bool IsIntHigh { get; private set; }

        public bool TriggerHeld { get; set; }

        public int MeasurementCount { get; private set; }

        public long NextEvent => _stepAt < _edgeAt ? _stepAt : _edgeAt;

        /// <summary>A single measurement that has no result yet.</summary>
        public bool IsConvertingOnce => Mode == ChipMode.SingleMeasurement && _step != Step.Release;

        /// <summary>A single measurement whose channels are converted, and whose result is about to appear.</summary>
        public bool IsEndingSingle(long time) => IsConvertingOnce && _step == Step.Finish && _stepAt - time <= _traits.WithClockError(EndTime);

        public int Result(int channel, long time) =>
            _traits.BurstIsUnlatched && Mode == ChipMode.Burst && time >= _convertedAt[channel] ? _converted[channel] : _result[channel];

        /// <summary>Starts a mode. A result that is still unread keeps data-ready high (datasheet 14.2).</summary>
        public void Start(ChipMode mode, int channels, long time)
        {
            Mode = mode;
            _channels = channels;
            _isFirst = true;
            Begin(time, StandbyTime + ActivationTime);
        }

        public void Trigger(long time)
        {
            if (Mode == ChipMode.Idle && _memory.TriggerEnabled && !_memory.TrigIsOutput && _memory.BurstChannels != 0)
            {
                Start(ChipMode.SingleMeasurement, _memory.BurstChannels, time);
            }
        }

        /// <summary>EX. A repeating mode ends only once its active phase, or its interval too, is over (datasheet figure 4).</summary>
        public void Exit(long time)
        {
            if (Mode == ChipMode.Idle)
            {
                Stop();
            }
            else if (time < _start)
            {
                StopAfterInterval(_start);
            }
            else
            {
                _exitRequested = true;
                ClearReady();
            }
        }

        public void Stop()
        {
            Mode = ChipMode.Idle;
            _exitRequested = false;
            _stepAt = long.MaxValue;
            ClearReady();
        }

        /// <summary>RM. It uses up the result if it asks for any channel that was measured.</summary>
        public void Read(int channels)
        {
            if ((channels & _resultChannels) != 0)
            {
                ClearReady();
            }
        }

        public void RunUntil(long time)
        {
            while (NextEvent <= time)
            {
                if (_edgeAt <= _stepAt)
                {
                    _edgeAt = long.MaxValue;
                    OnEdge();
                }
                else if (_step == Step.Sample)
                {
                    _converted[_channel] = _converter.Convert(_channel, _stepAt);
                    _elapsed += ConversionTime(_channel);
                    _convertedAt[_channel] = _start + _traits.WithClockError(_elapsed);
                    _channel++;
                    ScheduleNextChannel();
                }
                else if (_step == Step.Finish)
                {
                    Finish(_stepAt, time);
                }
                else if (_step == Step.Release)
                {
                    Release(_stepAt);
                }
                else
                {
                    Stop();
                }
            }
        }

        private void OnEdge()
        {
            IsReady = !IsIntHigh || !_traits.ResultExpiresWithInt;
            IsIntHigh = !IsIntHigh;
            _readyChanged();
        }

        private void StopAfterInterval(long end)
        {
            if (!_traits.ExitWaitsForInterval)
            {
                Stop();
                return;
            }

            _step = Step.Stop;
            _start = _stepAt = end;
            ClearReady();
        }

        private int ConversionTime(int channel) => channel == Channel.T
            ? 67 + (192 << _memory.TemperatureOversampling)
            : 67 + ((64 << _memory.Oversampling) * (2 + (1 << _memory.Filter)));

        private bool IsConverted(int channel) => Channel.IsIn(_channels, channel) || (channel == Channel.T && _memory.Compensated);

        private void Begin(long time, int leadIn)
        {
            _start = time;
            _elapsed = leadIn;
            _channel = Channel.T;
            ScheduleNextChannel();
        }

        private void ScheduleNextChannel()
        {
            while (_channel < Channel.Count && !IsConverted(_channel))
            {
                _channel++;
            }

            _step = _channel < Channel.Count ? Step.Sample : Step.Finish;
            _stepAt = _start + _traits.WithClockError(_elapsed + (_step == Step.Sample ? ConversionTime(_channel) / 2 : EndTime));
        }

        private void Finish(long time, long horizon)
        {
            int gap = _traits.WithClockError(IntervalStep * _memory.BurstRate);
            if (_exitRequested)
            {
                StopAfterInterval(time + gap);
                return;
            }

            MeasurementCount++;
            Array.Copy(_converted, _result, Channel.Count);
            _resultChannels = _channels;

            if (Mode == ChipMode.SingleMeasurement)
            {
                _step = Step.Release;
                _stepAt = time + _traits.WithClockError(AccessDelay);
                SetReady(true);
                return;
            }

            bool overrun = Mode == ChipMode.Burst && IsReady;
            if (Mode == ChipMode.Burst && _traits.IntFallsAtNextConversion)
            {
                _edgeAt = time + (gap == 0 ? ShortestPulse : gap);
                SetReady(true);
            }
            else if (overrun)
            {
                _edgeAt = time + _traits.WithClockError(OverrunDip);
                SetReady(false);
            }
            else if (Mode == ChipMode.Burst || HasChanged())
            {
                SetReady(true);
            }

            int leadIn = gap == 0 ? 0 : Mode == ChipMode.Burst ? ActivationTime : StandbyTime + ActivationTime;
            leadIn += Mode == ChipMode.Burst ? _traits.ExtraBurstMicroseconds : 0;
            long start = time + gap;
            if (overrun)
            {
                start += SkipUnread(gap + (time - _start), horizon - time);
            }

            _isFirst = false;
            Begin(start, leadIn);
        }

        // Burst results that will be overwritten before anybody looks are counted but not computed.
        private long SkipUnread(long period, long span)
        {
            // The first measurement has a longer lead-in, so it does not give the period.
            long skipped = _isFirst ? 0 : (span / period) - 2;
            if (skipped <= 0)
            {
                return 0;
            }

            MeasurementCount += (int)skipped;
            return skipped * period;
        }

        private void Release(long time)
        {
            Mode = ChipMode.Idle;
            _stepAt = long.MaxValue;
            if (TriggerHeld)
            {
                Trigger(time);
            }
        }

        private bool HasChanged()
        {
            bool changed = false;
            for (int channel = 0; !_isFirst && channel < Channel.Count; channel++)
            {
                int difference = ValueOf(channel, _result[channel]) - ValueOf(channel, _reference[channel]);
                changed |= Channel.IsIn(_channels, channel) && Math.Abs(difference) > _memory.WakeThreshold(channel);
            }

            if (_isFirst || _memory.WakeIsDifferential)
            {
                Array.Copy(_result, _reference, Channel.Count);
            }

            return changed;
        }

        // Datasheet table 21: only RES 0 and 1 without compensation are in two's complement.
        private int ValueOf(int channel, int word) =>
            channel != Channel.T && !_memory.Compensated && _memory.Resolution(channel) < 2 ? (word ^ 0x8000) - 0x8000 : word;

        private void ClearReady()
        {
            _edgeAt = long.MaxValue;
            SetReady(false);
        }

        private void SetReady(bool ready)
        {
            IsReady = IsIntHigh = ready;
            _readyChanged();
        }
    }
}
