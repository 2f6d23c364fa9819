using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>The lines of <c>info</c> that every use has. They work with a failed sensor too, which is when they are needed.</summary>
    internal sealed class InfoReport
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly RotaryEncoder _encoder;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;

        internal InfoReport(Mlx90393Sensor sensor, RotaryEncoder encoder, Reporter reporter, Announcer announcer)
        {
            _sensor = sensor;
            _encoder = encoder;
            _reporter = reporter;
            _announcer = announcer;
        }

        internal string SensorLine(int index) => index switch
        {
            0 => "id: " + (_announcer.Id ?? "unknown"),
            _ when _encoder.Fault != null => index == 1 ? "sensor: " + _encoder.Fault.Message : null,
            1 => "temperature: " + Words.Number(_sensor.Read(Channels.Temperature).Temperature, 1) + " C",
            2 => "registers: " + Register(0) + " " + Register(1) + " " + Register(2),
            _ => null,
        };

        internal string SamplingLine(int index) => index switch
        {
            0 => "mode: " + (_encoder.Burst ? "burst" : "single") + (_sensor.InterruptFailed ? ", INT has failed" : string.Empty),
            1 => "filter: " + ((int)_encoder.Filter).ToString(),
            2 => "rate: " + Words.Number(_reporter.AchievedRate, 1) + " Hz achieved, "
                + (_encoder.Rate == RotaryEncoder.MaxRate ? "max" : _encoder.Rate.ToString()) + " set",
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

        private string Register(int address) => Words.Hex(_sensor.ReadRegister(address), 4);
    }
}
