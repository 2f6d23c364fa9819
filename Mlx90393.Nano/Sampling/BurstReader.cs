using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// A burst. Its results do not say when they were taken, and the chip may replace their axes one by one. So a result counts only if
    /// INT was seen to rise for it, on the burst's beat, and it was read at once. Times are in microseconds.
    /// </summary>
    internal sealed class BurstReader
    {
        /// <summary>An arrival must be known this well. At 600 rpm that is a third of a degree.</summary>
        internal const int Sharpness = 100;

        // A burst has no temperature, so it ends after this long, and a single measurement comes in between.
        private const int Longest = 20_000_000;

        // It is given up after so many starts in a row that each gave fewer than so many results.
        private const int MostShortRuns = 3;
        private const int ShortRun = 16;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IClock _source;
        private readonly IntLine _pin;
        private readonly MeasuredTimes _times;
        private readonly Sample _sample;
        private MeasurementCommands _commands;
        private Scale _scale;
        private byte[] _reply;

        // From the middle of the first axis until the result.
        private double _delay;

        // On a coarse clock: how many looks at INT make one of its steps.
        private int _looksPerStep;

        // The beat, as measured since the start.
        private double _first;
        private double _arrival;
        private double _period;
        private int _count;

        private int _shortRuns;

        internal BurstReader(Mlx90393Sensor sensor, MeasuredTimes times, Sample sample)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _source = _clock.Source;
            _pin = sensor.Pin;
            _times = times;
            _sample = sample;
        }

        /// <summary>Whether the board can see an arrival, and read it before half of the next first axis is converted.</summary>
        internal bool IsPossible => _shortRuns < MostShortRuns && _pin.Works && _times.PinLook < Sharpness / 2 && _times.Transfer < _sample.Skew / 2;

        /// <summary>Starts a burst of the sample's axes, and times its first two results. Returns false if they were not seen to arrive.</summary>
        internal bool Start()
        {
            _shortRuns++;
            _commands = _sensor.PrepareToStart(Mode.Burst, _sample.Axes);
            _scale = _sensor.Scale;
            _reply = new byte[_commands.ReplyLength];
            double conversion = Timing.Count(_sample.Axes) * _sample.Skew;
            _delay = conversion - (_sample.Skew / 2) + (_times.Stretch * Timing.Ending);
            _pin.StopListening();
            _looksPerStep = _clock.Lag == 0 ? 0 : CountLooksPerStep();
            _commands.Start();
            _arrival = _source.Now;
            _period = conversion + Timing.SingleOverhead;
            if (!Fetch(out _first, out bool isFirstTimed) || !isFirstTimed)
            {
                return false;
            }

            _arrival = _first;
            bool isSeen = Fetch(out double second, out bool isSecondTimed) && isSecondTimed;
            _arrival = second;
            _period = second - _first;
            _count = 1;
            return isSeen;
        }

        /// <summary>Waits for the next result, and fills the sample. Returns false if it does not count, or the burst has run long enough.</summary>
        internal bool Read()
        {
            double expected = _arrival + _period;
            if (expected > _first + Longest || !Fetch(out double arrival, out bool isTimed))
            {
                return false;
            }

            _arrival = isTimed ? arrival : expected;
            _count++;
            _shortRuns = _count > ShortRun ? 0 : _shortRuns;
            _period = (_arrival - _first) / _count;
            _scale.Decode(_reply, _sample);
            _sample.Time = _arrival - _delay;

            // A rise that is off the beat by more than a look or two was held back, as by a glitch on the wire.
            double tolerance = (Sharpness / 5) + (2 * _times.PinLook);
            return _arrival > expected - tolerance && _arrival < expected + tolerance;
        }

        /// <summary>Watches INT rise, and reads the result. Returns false if it came unseen, or was read late.</summary>
        /// <param name="arrival">When it rose.</param>
        /// <param name="isTimed">False if that is not known, because a coarse clock did not step during the watch.</param>
        private bool Fetch(out double arrival, out bool isTimed)
        {
            // Other threads get their turn now, when the next result is furthest away.
            _source.Sleep(0);
            double limit = _arrival + (2 * _period) + _clock.Lag;
            long now = _source.Now;
            int looks = 0;
            int looksAtStep = 0;
            while (!_pin.IsHigh && now < limit)
            {
                long time = _source.Now;
                looks++;
                looksAtStep = time == now ? looksAtStep : looks;
                now = time;
            }

            arrival = now + (_looksPerStep == 0 ? 0 : (double)_clock.Resolution * (looks - looksAtStep) / _looksPerStep);
            isTimed = looksAtStep > 0;
            bool isThere = _commands.Fetch(_reply, isOverdue: false);
            return isThere && looks > 0 && now < limit && _source.Now < now + _clock.Lag + _sample.Skew;
        }

        // It ends just after a step, so the first results arrive between steps, where they can be timed.
        private int CountLooksPerStep()
        {
            long start = _clock.NextStep();
            int looks = 1;
            while (!_pin.IsHigh && _source.Now == start)
            {
                looks++;
            }

            return looks;
        }
    }
}
