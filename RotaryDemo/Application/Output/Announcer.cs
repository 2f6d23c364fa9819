using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Sampling;

namespace RotaryDemo
{
    /// <summary>Puts the sampler's notices into words and counts them. A loose wire cannot flood the stream through it.</summary>
    internal sealed class Announcer
    {
        // Trouble may take this many lines at once, and earns one more each second.
        private const int Allowance = 12;
        private const int Refill = 1_000_000;

        private readonly Mlx90393Sensor _sensor;
        private readonly Sampler _sampler;
        private readonly Reporter _reporter;
        private readonly IClock _clock;
        private long _spentUntil = long.MinValue;

        internal Announcer(Mlx90393Sensor sensor, Sampler sampler, Reporter reporter, IClock clock)
        {
            _sensor = sensor;
            _sampler = sampler;
            _reporter = reporter;
            _clock = clock;
            sampler.Noticed += OnNotice;
        }

        /// <summary>The sensor's ID words, or null until one has answered.</summary>
        internal string Id { get; private set; }

        internal long Faults { get; private set; }

        internal long Gaps { get; private set; }

        internal void Trouble(string text)
        {
            long now = _clock.Now;
            _spentUntil = _spentUntil > now ? _spentUntil : now;
            if (_spentUntil - now < Allowance * Refill)
            {
                _spentUntil += Refill;
                _reporter.Message(text);
            }
        }

        internal void Gap()
        {
            Gaps++;
            Trouble("gap in the samples: turns may have been missed");
        }

        private void OnNotice(SamplerNotice notice)
        {
            switch (notice)
            {
                case SamplerNotice.SensorFound:
                    Id = _sensor.Id;
                    _reporter.Message("id: " + Id + " (factory words 0x2A to 0x2C; Melexis documents no ID address)");
                    break;
                case SamplerNotice.SettingsStored:
                    _reporter.Message("base settings stored in the sensor");
                    break;
                case SamplerNotice.SettingsNotStored:
                    _reporter.Message("the sensor did not keep the base settings; storing needs at least 3.3 V");
                    break;
                case SamplerNotice.Faulted:
                    Faults++;
                    Trouble("fault: " + _sampler.Fault.Message);
                    break;
                case SamplerNotice.Recovered:
                    Trouble("recovered; the settings are applied again");
                    break;
                case SamplerNotice.InterruptFailed:
                    Trouble("INT is stuck or not wired; going by timing");
                    break;
                case SamplerNotice.InterruptTooSlow:
                    _reporter.Message("this board samples faster without interrupts; going by timing");
                    break;
                case SamplerNotice.BurstTooFast:
                    _reporter.Message("this board or chip cannot keep up with burst at this filter; the mode is single now");
                    break;
            }
        }
    }
}
