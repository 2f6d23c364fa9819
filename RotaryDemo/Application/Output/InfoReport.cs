using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>The lines of the <c>info</c> command. It works with a failed sensor too, which is when it is needed.</summary>
    internal static class InfoReport
    {
        internal static void Send(Mlx90393Sensor sensor, RotaryEncoder encoder, Reporter reporter, Announcer announcer)
        {
            reporter.Message("id: " + (announcer.Id ?? "unknown"));
            if (encoder.Fault == null)
            {
                // This comes first because it ends a burst, which each register would otherwise stop and start again.
                reporter.Message("temperature: " + Words.Number(sensor.Read(Channels.Temperature).Temperature, 1) + " C");
                reporter.Message("registers: " + Register(sensor, 0) + " " + Register(sensor, 1) + " " + Register(sensor, 2));
            }
            else
            {
                reporter.Message("sensor: " + encoder.Fault.Message);
            }

            reporter.Message("mode: " + (encoder.Burst ? "burst" : "single") + (sensor.InterruptFailed ? ", INT has failed" : string.Empty));
            reporter.Message("filter: " + ((int)encoder.Filter).ToString());
            reporter.Message(
                "rate: " + Words.Number(reporter.AchievedRate(encoder.Reading.Time), 1) + " Hz achieved, "
                + (encoder.Rate == RotaryEncoder.MaxRate ? "max" : encoder.Rate.ToString()) + " set");
            reporter.Message("zero: " + Words.Degrees(encoder.Zero));
            reporter.Message("direction: " + Words.For(encoder.Direction));
            reporter.Message("hysteresis: " + Words.Degrees(encoder.Hysteresis));
            reporter.Message("limits: " + Words.For(encoder.Limits));
            reporter.Message("calibration: " + CalibrationWords.For(encoder.Calibration));
            reporter.Message("record: " + Words.For(encoder.RecordState));
            reporter.Message("samples: " + reporter.Samples.ToString());
            reporter.Message("lines dropped: " + reporter.LinesLeftOut.ToString());
            reporter.Message("faults: " + announcer.Faults.ToString());
            reporter.Message("gaps: " + announcer.Gaps.ToString());
            reporter.Message("free heap: " + nanoFramework.Runtime.Native.GC.Run(false).ToString() + " bytes");
        }

        private static string Register(Mlx90393Sensor sensor, int address) => Words.Hex(sensor.ReadRegister(address), 4);
    }
}
