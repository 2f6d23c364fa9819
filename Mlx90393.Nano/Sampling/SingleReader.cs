using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Single measurements. <see cref="Convert"/> starts one and stamps it, and <see cref="Read"/> fetches it,
    /// so the chip can convert while the caller works on the sample before. Times are in microseconds.
    /// </summary>
    internal sealed class SingleReader
    {
        // A result that has waited this long for its caller is not the present field any more.
        private const int StaleAfter = 100_000;

        // nanoCLR stops a thread that has run for 20 ms. That must not fall between SM and its timestamp, so the thread yields before.
        private const int YieldInterval = 15_000;

        // Heat may make the chip's clock this much faster than it was measured (datasheet table 8).
        private const double FastestDrift = 0.95;

        // The share of a transfer's time that is sure not to be on the wire between SM and RM.
        private const double Overhead = 0.85;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly ResultWaiter _waiter;
        private readonly MeasuredTimes _times;
        private readonly Sample _sample;

        // These follow from the settings.
        private Scale _scale;
        private MeasurementCommands _commands;
        private ResetCheck _resetCheck;
        private byte[] _reply;
        private byte[] _replyWithTemperature;
        private int _duration;
        private int _temperatureTime;
        private double _toFirstAxis;
        private int _longestStart;
        private int _staleAfter;

        // A result that is fetched sooner than this after its start needs no check for a reset.
        private int _unchecked;

        // The conversion under way, or the next. Its start counts from after the temperature.
        private bool _hasTemperature;
        private long _startedAt;
        private long _staleAt;

        private long _lastRead;
        private long _yieldDue;

        internal SingleReader(Mlx90393Sensor sensor, MeasuredTimes times, Sample sample)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _waiter = sensor.Waiter;
            _times = times;
            _sample = sample;
        }

        /// <summary>Whether a conversion is over by the time that an RM can get to the chip, so that there is no wait to fill.</summary>
        internal bool IsBrief => _duration < _times.Transfer + (_times.Transfer / 4);

        /// <summary>Gets ready for the chip's present settings. The first sample has the temperature.</summary>
        /// <param name="axes">What to convert.</param>
        /// <param name="isPaced">Whether <see cref="Convert"/> always gets the present time, and never the one from <see cref="Read"/>.</param>
        internal void Prepare(Channels axes, bool isPaced)
        {
            _commands = _sensor.PrepareToStart(Mode.Single, axes);
            _scale = _sensor.Scale;
            _resetCheck = _sensor.PrepareResetCheck(axes);
            _reply = new byte[_commands.ReplyLength];
            _replyWithTemperature = new byte[_commands.ReplyLength + 2];
            Mlx90393Settings settings = _sensor.GetSettings();
            int axisTime = Timing.Axis(settings);
            _duration = Timing.SingleOverhead + (Timing.Count(axes) * axisTime);
            _temperatureTime = (int)(_times.Stretch * Timing.Temperature(settings));
            _staleAfter = Timing.Longest(_duration) + StaleAfter;
            _sample.Axes = axes;
            _sample.Skew = _times.Stretch * axisTime;

            // The chip is taken to have heard SM in the middle of its transfer.
            _toFirstAxis = (_times.Stretch * (Timing.Standby + Timing.Activation)) + (_sample.Skew / 2) - (_times.Transfer / 2.0);

            // After the time of a read come RM, RR, SM, and less than a transfer's time of arithmetic.
            _longestStart = ((isPaced ? 1 : 4) * _times.Transfer) + MeasuredTimes.Pause + (2 * _clock.Lag);
            AddTemperature();
            _clock.Source.Sleep(0);
        }

        /// <summary>Says how the results are to be waited for.</summary>
        internal void SetWaitMode(WaitMode way)
        {
            // Without INT, the RM is timed to reach the chip just after the result. An early one is only sent again.
            _waiter.Prepare(_commands, _duration, way);
            _waiter.SetBlindDelay((int)((1.01 * _times.Stretch * _duration) - (Overhead * _times.Transfer)));

            // A wait for the interrupt does not tell when it ended, and yields by itself.
            bool awaitsInterrupt = way == WaitMode.Interrupt;
            int stored = (int)(FastestDrift * _times.Stretch * _resetCheck.StoredDuration);
            _unchecked = awaitsInterrupt ? int.MinValue : stored - _times.Transfer - _clock.Lag;
            _yieldDue = awaitsInterrupt ? long.MaxValue : long.MinValue;
        }

        /// <summary>Makes the next conversion start with the temperature.</summary>
        internal void AddTemperature()
        {
            _hasTemperature = true;
            _commands.Select(_sample.Axes | Channels.Temperature);
        }

        /// <summary>Sends SM, and notes its instant.</summary>
        /// <param name="before">The last reading of the clock.</param>
        internal void Convert(long before)
        {
            _commands.Start();
            long now = _clock.Stamp();
            _startedAt = _hasTemperature ? now + _temperatureTime : now;

            // If the runtime paused during SM, its instant is unknown, and the result is as useless as an old one.
            _staleAt = now - before > _longestStart ? long.MinValue : now + _staleAfter;
        }

        /// <summary>Sleeps until the conversion is done, and up to a tick longer.</summary>
        internal void Sleep() => _clock.WaitUntil(_startedAt + Timing.Longest(_duration), idly: true);

        /// <summary>Waits for the result, and fills the sample. Returns the last reading of the clock.</summary>
        internal long Read()
        {
            Sample sample = _sample;
            byte[] reply = _hasTemperature ? _replyWithTemperature : _reply;
            long start = _startedAt;
            long now = _waiter.ReadSingle(reply, start);
            if (now > _staleAt)
            {
                Convert(_clock.Source.Now);
                start = _startedAt;
                now = _waiter.ReadSingle(reply, start);
            }

            if (_hasTemperature)
            {
                TakeTemperature(reply);
            }

            double last = sample.CountsSquared;
            _scale.Decode(reply, sample);
            sample.Time = start + _toFirstAxis;

            // A result that came sooner than the stored settings can give one shows that there was no reset.
            // But the first RM after a reset may pass without a result, and then has the old words.
            if (now - start >= _unchecked || sample.CountsSquared == last)
            {
                _resetCheck.Run();
            }

            // The next sample takes about as long as this one.
            long next = now + now - _lastRead;
            _lastRead = now;
            if (next >= _yieldDue)
            {
                _yieldDue = now + YieldInterval;
                _clock.Source.Sleep(0);
            }

            return now;
        }

        // The first sample with new settings comes through here too.
        private void TakeTemperature(byte[] reply)
        {
            Sample sample = _sample;
            sample.Temperature = _scale.ToCelsius(reply);
            sample.Compensation = _scale.CompensationAt(sample.Temperature);
            sample.Gain = _scale.Gain;
            _hasTemperature = false;
            _commands.Select(sample.Axes);
        }
    }
}
