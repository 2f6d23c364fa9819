using Mlx90393.Nano;
using Mlx90393.Nano.Sampling;

namespace RotaryDemo
{
    /// <summary>The commands that say how the sensor measures. Each returns its closing reply.</summary>
    internal sealed class SamplingCommands
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly Sampler _sampler;
        private readonly Reporter _reporter;

        internal SamplingCommands(Mlx90393Sensor sensor, Sampler sampler, Reporter reporter)
        {
            _sensor = sensor;
            _sampler = sampler;
            _reporter = reporter;
        }

        internal int Rate => _sampler.Rate;

        internal string SetMode(Command command)
        {
            _sampler.Burst = !command.IsFirstOf("single", "burst");
            _reporter.RestartRate();
            return _sampler.Burst ? "ok mode burst" : "ok mode single";
        }

        internal string SetFilter(Command command)
        {
            command.Expect(1, "filter 0..7");
            int filter = command.Number(0, 0, 7, "the filter");
            _sampler.Filter = (DigitalFilter)filter;
            _reporter.RestartRate();
            return "ok filter " + filter.ToString();
        }

        internal string SetOversampling(Command command)
        {
            command.Expect(1, "oversampling 0..3");
            int oversampling = command.Number(0, 0, 3, "the oversampling");
            _sampler.Oversampling = (Oversampling)oversampling;
            _reporter.RestartRate();
            return "ok oversampling " + oversampling.ToString();
        }

        internal string SetRate(Command command)
        {
            command.Expect(1, "rate HZ|max");
            bool max = command.Argument(0) == "max";
            _sampler.Rate = max ? Sampler.MaxRate : command.Number(0, 1, 1000, "the rate, if not 'max',");
            _reporter.RestartRate();
            return max ? "ok rate max" : "ok rate " + _sampler.Rate.ToString() + " Hz, or as near as the mode and filter allow";
        }

        internal string Register(Command command)
        {
            bool writes = command.ArgumentCount == 2;
            command.Expect(writes ? 2 : 1, "reg ADDRESS [VALUE]");
            int address = command.Number(0, 0, 0x3F, "the address");
            if (writes)
            {
                _sensor.WriteRegister(address, (ushort)command.Number(1, 0, 0xFFFF, "the value"));
            }

            return "ok reg " + Words.Hex(address, 2) + " = " + Words.Hex(_sensor.ReadRegister(address), 4)
                + (writes && address <= 2 ? "; the encoder sets the gain, RES, TCMP and burst interval back" : string.Empty);
        }
    }
}
