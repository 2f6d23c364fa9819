using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Single measurements, with the temperature now and then. <see cref="Convert"/> starts one and stamps it, and <see cref="Read"/> fetches it,
    /// so the chip converts while the caller works on the sample before. Times are in microseconds.
    /// </summary>
    internal sealed class SingleReader
    {
        private const int TemperatureInterval = 500_000;

        // A result that has waited this long for its caller is not the present field any more.
        private const int StaleAfter = 100_000;

        // nanoCLR stops a thread that has run for 20 ms. That must not fall between SM and its timestamp, so the thread yields well before.
        private const int YieldInterval = 8000;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly ResultWaiter _waiter;
        private readonly MeasuredTimes _times;
        private readonly Sample _sample;

        // These follow from the settings.
        private Scale _scale;
        private MeasurementCommands _commands;
        private ResetCheck _resetCheck;
        private WaitMode _way;
        private byte[] _axesReply;
        private byte[] _fullReply;
        private int _axesTime;
        private int _temperatureTime;
        private int _longestStart;

        // These follow from whether the temperature is converted too.
        private bool _hasTemperature;
        private byte[] _reply;
        private int _duration;
        private double _toFirstAxis;

        // The conversion under way: when SM was called, and when it returned.
        private long _askedAt;
        private long _startedAt;

        private long _temperatureDue;
        private long _yieldDue;

        internal SingleReader(Mlx90393Sensor sensor, MeasuredTimes times, Sample sample)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _waiter = sensor.Waiter;
            _times = times;
            _sample = sample;
        }

        /// <summary>Gets ready for the chip's present settings. The first sample has the temperature.</summary>
        internal void Prepare(Channels axes, WaitMode way)
        {
            _commands = _sensor.PrepareToStart(Mode.Single, axes);
            _scale = _sensor.Scale;
            _resetCheck = _sensor.PrepareResetCheck(axes);
            _way = way;
            _axesReply = new byte[_commands.ReplyLength];
            _fullReply = new byte[_commands.ReplyLength + 2];
            Mlx90393Settings settings = _sensor.GetSettings();
            int axisTime = Timing.Axis(settings);
            _axesTime = Timing.SingleOverhead + (Timing.Count(axes) * axisTime);
            _temperatureTime = Timing.Temperature(settings);
            _longestStart = _times.Transfer + MeasuredTimes.Pause + (2 * _clock.Lag);
            _sample.Axes = axes;
            _sample.Skew = _times.Stretch * axisTime;
            _temperatureDue = long.MinValue;
            _hasTemperature = false;
            _clock.Source.Sleep(0);
        }

        /// <summary>Changes how the next results are waited for.</summary>
        internal void SetWaitMode(WaitMode way)
        {
            _way = way;
            _waiter.Prepare(_commands, _duration, way);
        }

        /// <summary>Sends SM, and notes its instant.</summary>
        internal void Convert(long now)
        {
            if (_hasTemperature || now >= _temperatureDue)
            {
                ToggleTemperature(now);
                now = _clock.Source.Now;
            }

            _askedAt = now;
            _commands.Start();
            _startedAt = _clock.Stamp();
            _waiter.Expect(_startedAt);
        }

        /// <summary>Sleeps until the conversion is surely done, and up to a tick longer.</summary>
        internal void Sleep() => _clock.WaitUntil(_startedAt + Timing.Longest(_duration), idly: true);

        /// <summary>Waits for the result, and fills the sample.</summary>
        internal void Read()
        {
            if (_startedAt >= _yieldDue && _way != WaitMode.Interrupt)
            {
                _yieldDue = _startedAt + YieldInterval;
                _clock.Source.Sleep(0);
            }

            _waiter.Read(_reply, int.MaxValue);
            long elapsed = _waiter.ReadyAt - _askedAt;

            // If the runtime paused during SM, the instant of that is unknown.
            if (_startedAt - _askedAt > _longestStart || elapsed > _duration + StaleAfter)
            {
                Convert(_clock.Source.Now);
                _waiter.Read(_reply, int.MaxValue);
            }

            Sample sample = _sample;
            if (_hasTemperature)
            {
                sample.Temperature = _scale.ToCelsius(_reply);
                sample.Compensation = _scale.CompensationAt(sample.Temperature);
            }

            double lastSquared = sample.CountsSquared;
            _scale.Decode(_reply, sample);
            sample.Time = _startedAt + _toFirstAxis;

            // A result that came sooner than the stored settings can give one shows that there was no reset. But the first RM
            // after a reset may pass without a result, and then has the old words, or no field's, or a conversion still under way.
            bool isNew = sample.CountsSquared != lastSquared && sample.Quality == SampleQuality.Good;
            bool isDone = (_commands.Status & StatusBits.Single) == 0 || _way == WaitMode.Watch;
            if (_way == WaitMode.Interrupt || elapsed + _clock.Lag >= _resetCheck.StoredDuration || !isNew || !isDone)
            {
                _resetCheck.Run();
            }
        }

        private void ToggleTemperature(long now)
        {
            _hasTemperature = !_hasTemperature;
            _temperatureDue = now + TemperatureInterval;
            int temperatureTime = _hasTemperature ? _temperatureTime : 0;
            _commands.Select(_hasTemperature ? _sample.Axes | Channels.Temperature : _sample.Axes);
            _reply = _hasTemperature ? _fullReply : _axesReply;
            _duration = _axesTime + temperatureTime;
            _waiter.Prepare(_commands, _duration, _way);

            // The chip is taken to have heard SM in the middle of its transfer.
            _toFirstAxis = (_times.Stretch * (Timing.Standby + Timing.Activation + temperatureTime)) + (_sample.Skew / 2) - (_times.Transfer / 2.0);
        }
    }
}
