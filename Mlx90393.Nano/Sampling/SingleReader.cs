using System;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Single measurements in the pacer's slots: RM, the check for a reset, and the next SM. The chip then converts while the
    /// caller works on the sample. Times are in microseconds.
    /// </summary>
    internal sealed class SingleReader
    {
        // A result that has waited this long for its caller is not the present field any more.
        private const int StaleAfter = 100_000;

        // nanoCLR stops a thread that has run for 20 ms. That must not fall between SM and its timestamp, so the thread yields before.
        private const int YieldInterval = 13_000;

        // Heat may make the chip's clock this much faster than it was measured (datasheet table 8).
        private const double FastestDrift = 0.95;

        private readonly Mlx90393Sensor _sensor;
        private readonly SensorSetup _setup;
        private readonly FineClock _clock;
        private readonly ResultWaiter _waiter;
        private readonly MeasuredTimes _times;
        private readonly Pacer _pacer;
        private readonly Sample _sample;

        // These follow from the settings.
        private Scale _scale;
        private MeasurementCommands _commands;
        private ResetCheck _resetCheck;
        private byte[] _plainReply;
        private byte[] _replyWithTemperature;
        private int _duration;
        private int _temperatureTime;
        private double _toFirstAxis;
        private int _longestStart;
        private int _staleAfter;
        private bool _overlaps;
        private bool _rests;

        // A result that is fetched sooner than this after its start needs no check for a reset.
        private int _unchecked;

        // The conversion under way: its start, which counts from after any temperature, and from when its result needs the check for a reset.
        // It needs care if it has the temperature, or was paused.
        private bool _isConverting;
        private byte[] _reply;
        private long _startedAt;
        private long _checkFrom;
        private bool _needsCare;
        private bool _wasPaused;

        private int _lastLowBytes;
        private bool _wantsTemperature;
        private Gain _gain;
        private bool _yields;

        // From then on, the next conversion needs a yield or the temperature.
        private long _careDue;

        internal SingleReader(Mlx90393Sensor sensor, SensorSetup setup, MeasuredTimes times, Pacer pacer, Sample sample)
        {
            _sensor = sensor;
            _setup = setup;
            _clock = sensor.Clock;
            _waiter = sensor.Waiter;
            _times = times;
            _pacer = pacer;
            _sample = sample;
        }

        /// <summary>Gets ready for the chip's present settings. The first sample has the temperature.</summary>
        internal void Prepare(Channels axes)
        {
            _commands = _sensor.PrepareToStart(Mode.Single, axes);
            _gain = _sensor.Scale.Gain;
            _resetCheck = _sensor.PrepareResetCheck(axes);
            _plainReply = new byte[_commands.ReplyLength];
            _replyWithTemperature = new byte[_commands.ReplyLength + 2];
            Mlx90393Settings settings = _sensor.GetSettings();
            int axisTime = Timing.Axis(settings);
            _duration = Timing.SingleOverhead + (Timing.Count(axes) * axisTime);
            _temperatureTime = (int)(_times.Stretch * Timing.Temperature(settings));
            _staleAfter = _duration + StaleAfter;
            _sample.Axes = axes;
            _sample.Skew = _times.Stretch * axisTime;

            // SM returns a while after the chip has heard it. Most of the overhead comes before that, and the rest is taken to be a third.
            _toFirstAxis = (_times.Stretch * (Timing.Standby + Timing.Activation)) + (_sample.Skew / 2) - (_times.Overhead / 3.0);
            _isConverting = false;
            _wasPaused = false;
            _sensor.Pin.ForgetRise();
            AddTemperature();
            _clock.Source.Sleep(0);
        }

        /// <summary>Says how the results are to be waited for, and whether the processor is to sleep through each conversion.</summary>
        internal void SetWaitMode(WaitMode way, bool rests)
        {
            // Without INT, the RM is timed to reach the chip just after the result. An early one is only sent again.
            _waiter.Prepare(_commands, _duration, way);
            _waiter.SetBlindDelay((int)((1.01 * _times.Stretch * _duration) - (0.9 * _times.Overhead)));

            // A result that came sooner than the stored settings can give one shows that there was no reset.
            bool awaitsInterrupt = way == WaitMode.Interrupt;
            int stored = (int)(FastestDrift * _times.Stretch * _resetCheck.StoredDuration);
            _unchecked = Math.Min(stored - _times.Transfer - _clock.Lag, _staleAfter);

            // A wait for the interrupt yields by itself.
            _yields = !rests && !(awaitsInterrupt && _sensor.Pin.Works);
            _careDue = long.MinValue;

            // A conversion that is over before an RM can get to the chip leaves no wait to fill.
            _overlaps = !rests && _duration > _times.Transfer;
            _rests = rests;

            // Since the clock was last read there are at most RM, RR and SM. After an interrupt it is read behind the RM.
            _longestStart = ((awaitsInterrupt ? 2 : 3) * _times.Transfer) + MeasuredTimes.Pause + (2 * _clock.Lag);
        }

        /// <summary>Makes the next conversion start with the temperature.</summary>
        internal void AddTemperature()
        {
            _wantsTemperature = true;
            _careDue = long.MinValue;
        }

        /// <summary>Changes the gain before the next conversion. One that is under way has the old.</summary>
        internal void SetGain(Gain gain)
        {
            _gain = gain;
            AddTemperature();
        }

        /// <summary>Waits for the next result, and fills the sample.</summary>
        internal void Read()
        {
            if (!_isConverting)
            {
                ConvertNow();
            }

            // The first RM after a reset may pass without a result, and then has the old words.
            byte[] reply = _reply;
            long now = _waiter.ReadSingle(reply, _startedAt);
            int end = reply.Length;
            int lowBytes = (reply[end - 3] << 8) | reply[end - 1];
            if (now >= _checkFrom || lowBytes == _lastLowBytes)
            {
                _resetCheck.Run();
                if (_needsCare || now - _startedAt > _staleAfter)
                {
                    FinishWithCare(now);
                }
            }

            _lastLowBytes = lowBytes;
            _sample.Time = _startedAt + _toFirstAxis;
            if (_overlaps)
            {
                Convert(_pacer.IsFree ? now : _pacer.Wait(now));
            }
            else
            {
                _isConverting = false;
            }

            _scale.Decode(reply, _sample);
        }

        /// <summary>The same, but it leaves the chip idle.</summary>
        internal void ReadAlone()
        {
            bool overlaps = _overlaps;
            _overlaps = false;
            Read();
            _overlaps = overlaps;
        }

        private void ConvertNow()
        {
            _isConverting = true;
            long now = _clock.Source.Now;
            Convert(_pacer.IsFree ? now : _pacer.Wait(now));
            if (_rests)
            {
                _clock.WaitUntil(_startedAt + Timing.Longest(_duration), idly: true);
            }
        }

        /// <summary>Sends SM, and notes its instant.</summary>
        /// <param name="before">The last reading of the clock.</param>
        private void Convert(long before)
        {
            if (before >= _careDue)
            {
                ConvertWithCare();
                return;
            }

            _commands.Start();
            long now = _clock.Stamp();
            _startedAt = now;
            _checkFrom = now + _unchecked;
            if (now - before > _longestStart)
            {
                // The runtime paused during SM, so its instant is unknown.
                _wasPaused = true;
                _needsCare = true;
                _checkFrom = long.MinValue;
            }
        }

        /// <summary>The same after a yield, or with the temperature and any new gain.</summary>
        private void ConvertWithCare()
        {
            if (_yields)
            {
                _clock.Source.Sleep(0);
            }

            bool addsTemperature = _wantsTemperature;
            if (addsTemperature)
            {
                _wantsTemperature = false;
                ApplyGain();
                _reply = _replyWithTemperature;
                _commands.Select(_sample.Axes | Channels.Temperature);
            }

            long now = _clock.Source.Now;
            _careDue = _yields ? now + YieldInterval : long.MaxValue;
            Convert(now);
            if (addsTemperature)
            {
                _startedAt += _temperatureTime;
                _needsCare = true;
                _checkFrom = long.MinValue;
            }
        }

        private void ApplyGain()
        {
            if (_gain != _sensor.Scale.Gain)
            {
                _setup.SetGain(_gain);
                _resetCheck.Follow();
            }
        }

        /// <summary>Measures again if the result is of no use, and takes its temperature.</summary>
        private void FinishWithCare(long now)
        {
            byte[] reply = _reply;
            bool hasTemperature = reply != _plainReply;
            if (_wasPaused || now > _startedAt + _staleAfter)
            {
                _clock.Source.Sleep(0);
                _commands.Start();
                _startedAt = _clock.Stamp() + (hasTemperature ? _temperatureTime : 0);
                _wasPaused = false;
                _waiter.ReadSingle(reply, _startedAt);
                _resetCheck.Run();
            }

            // The first sample with new settings has the temperature too.
            if (hasTemperature)
            {
                _scale = _sensor.Scale;
                _sample.Gain = _scale.Gain;
                _sample.Temperature = _scale.ToCelsius(reply);
                _sample.Compensation = _scale.CompensationAt(_sample.Temperature);
                _reply = _plainReply;
                _commands.Select(_sample.Axes);
            }

            // The next SM is timed afresh, or all this would pass for a pause.
            _needsCare = false;
            _careDue = long.MinValue;
        }
    }
}
