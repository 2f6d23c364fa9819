using Mlx90393.Nano;
using Mlx90393.Nano.Sampling;

namespace RotaryDemo
{
    /// <summary>The lines of <c>info</c> that every use has. None asks the chip, which would pause the samples, and fail when it is needed most.</summary>
    internal sealed class InfoReport
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly Sampler _sampler;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;

        internal InfoReport(Mlx90393Sensor sensor, Sampler sampler, Reporter reporter, Announcer announcer)
        {
            _sensor = sensor;
            _sampler = sampler;
            _reporter = reporter;
            _announcer = announcer;
        }

        internal string SensorLine(int index) => index switch
        {
            0 => "id: " + (_announcer.Id ?? "unknown"),
            _ when _sampler.Fault != null => index == 1 ? "sensor: " + _sampler.Fault.Message : null,
            1 => "temperature: " + Words.Number(_sampler.Reading.Temperature, 1) + " C",
            2 => "registers: " + Registers(_sensor.GetSettings()),
            _ => null,
        };

        internal string SamplingLine(int index) => index switch
        {
            0 => "mode: " + (_sampler.Burst ? "burst" : "single") + (_sensor.InterruptFailed ? ", INT has failed" : string.Empty),
            1 => "filter: " + ((int)_sampler.Filter).ToString(),
            2 => "oversampling: " + ((int)_sampler.Oversampling).ToString(),
            3 => "rate: " + Words.Number(_reporter.AchievedRate, 1) + " Hz achieved, "
                + (_sampler.Rate == Sampler.MaxRate ? "max" : _sampler.Rate.ToString()) + " set",
            _ => null,
        };

        internal string CounterLine(int index) => index switch
        {
            0 => "samples: " + _reporter.Samples.ToString(),
            1 => "lines dropped: " + _reporter.LinesLeftOut.ToString(),
            2 => "faults: " + _announcer.Faults.ToString(),
            3 => "gaps: " + _announcer.Gaps.ToString(),
            4 => "free heap: " + nanoFramework.Runtime.Native.GC.Run(false).ToString() + " bytes",
            _ => null,
        };

        private static string Registers(Mlx90393Settings settings) =>
            Words.Hex(settings.GetWord(0), 4) + " " + Words.Hex(settings.GetWord(1), 4) + " " + Words.Hex(settings.GetWord(2), 4);
    }
}
