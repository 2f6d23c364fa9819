using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>
    /// Tests a sensor, its wiring and the board, for the <c>check</c> command and the bring-up tests.
    /// It stores nothing, and leaves the chip idle with the RAM that it had.
    /// </summary>
    public sealed class SelfCheck
    {
        private readonly IBus _bus;
        private readonly IDataReady _dataReady;
        private readonly ChipAccess _chip;
        private CheckReport _report;

        /// <summary>Takes a sensor, and the bus, the INT pin (or null) and the clock that it was made with.</summary>
        public SelfCheck(Mlx90393Sensor sensor, IBus bus, IDataReady dataReady, IClock clock)
        {
            _bus = bus;
            _dataReady = dataReady;
            _chip = new ChipAccess(sensor, bus, clock);
        }

        public CheckReport Run(LinePrinter print)
        {
            _report = new CheckReport(print);
            Take("versions", () => BoardProbes.Versions(_bus));
            Take("pace", () => BoardProbes.Pace(_chip.Clock));
            Take("collection", () => BoardProbes.Collection(_chip.Clock));
            CheckChip();
            return _report;
        }

        private void CheckChip()
        {
            SensorChecks checks = new(_chip, _dataReady);
            SignalProbes signal = new(_chip);
            MagnetWatch magnet = new(_chip);
            BurstProbes burst = new(_chip);
            BehaviourProbes behaviour = new(_chip);
            ChipSnapshot snapshot = null;

            // After an error on the bus, the other steps would only repeat it.
            _ = Take("sensor", () =>
                {
                    snapshot = new ChipSnapshot(_chip.Sensor);
                    return checks.Measurement();
                })
                && Take("registers", checks.Registers)
                && Take("first RM", behaviour.FirstRead)
                && Take("clock", checks.Clock)
                && Take("INT", checks.Interrupt)
                && Take("noise", () => magnet.WhileStill(signal.Noise))
                && Take("coil", () => magnet.WhileStill(signal.Coil))
                && Take("offsets", () => magnet.WhileStill(signal.Offsets))
                && Take("overrange", () => magnet.WhileStill(signal.Overrange))
                && Take("magnet", magnet.Judge)
                && Take("burst period", () => burst.Period(checks.ClockRatio))
                && Take("burst axes", () => burst.Latching(checks.ClockRatio))
                && Take("EX in a burst", burst.Exit)
                && Take("unread burst", () => burst.UnreadResult(_report.Find("INT").Verdict == Verdict.Passed ? _dataReady : null))
                && Take("early RM", behaviour.EarlyRead)
                && Take("HR", behaviour.Recall);

            if (snapshot != null)
            {
                Take("restore", () =>
                {
                    snapshot.Restore();
                    return Finding.Pass("nothing was stored");
                });
            }
        }

        /// <summary>Runs a step, and returns false if an error ended it.</summary>
        private bool Take(string name, Step step)
        {
            // The last line goes out meanwhile, so that the UART's thread stays out of this step's timing.
            _chip.WaitUntil(_chip.Clock.Now + (2 * _chip.Clock.SleepStep));
            return RunAndReport(name, step);
        }

        private bool RunAndReport(string name, Step step)
        {
            try
            {
                _report.Add(name, step());
                return true;
            }
            catch (Exception error)
            {
                _report.Add(name, Finding.Fail(error.Message));
                return false;
            }
        }
    }
}
