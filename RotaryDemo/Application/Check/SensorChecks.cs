using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>The steps that a broken sensor or a bad wire fails.</summary>
    internal sealed class SensorChecks
    {
        internal const int UserWord = 0x1F;

        // The datasheet allows 10 %, and the board's own delays get 2 %.
        private const int ClockTolerancePercent = 12;

        private readonly ChipAccess _chip;
        private readonly IDataReady _dataReady;

        internal SensorChecks(ChipAccess chip, IDataReady dataReady)
        {
            _chip = chip;
            _dataReady = dataReady;
        }

        /// <summary>How long the chip's conversions take, over their typical time, once <see cref="Clock"/> has run.</summary>
        internal double ClockRatio { get; private set; }

        internal Finding Measurement()
        {
            _chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter5);
            Measurement result = _chip.Sensor.Read();
            string text = "ID " + _chip.Sensor.Id + ", " + Words.Number(result.Temperature, 1) + " C";
            return result.Temperature is < -40 or > 125
                ? Finding.Fail(text + ". The temperature is implausible. Is this an MLX90393?")
                : Finding.Pass(text + ", " + Describe(result));
        }

        /// <summary>The driver reads each word back, and throws if it differs.</summary>
        internal Finding Registers()
        {
            Mlx90393Sensor sensor = _chip.Sensor;
            sensor.Reset();
            int stored = sensor.ReadRegister(UserWord);
            foreach (int pattern in new[] { 0x0000, 0xFFFF, 0x55AA, 0xAA55, stored ^ 1 })
            {
                sensor.WriteRegister(UserWord, (ushort)pattern);
            }

            sensor.Reset();
            return sensor.ReadRegister(UserWord) == stored
                ? Finding.Pass("5 patterns and a reset")
                : Finding.Fail("a reset did not bring back the stored word.");
        }

        /// <summary>Times the slowest conversion by asking for its result over and over.</summary>
        internal Finding Clock()
        {
            int typical = _chip.ConfigureSlowest();

            // Another thread may get in just as the result comes, which blurs the time.
            long span = long.MaxValue;
            for (int attempt = 0; attempt < 3 && span > typical / 80; attempt++)
            {
                nanoFramework.Runtime.Native.GC.Run(false);
                long before = _chip.Clock.Now;
                long start = (before + _chip.Send(ChipAccess.StartSingle)) / 2;
                if (!_chip.Poll(false, 2 * typical))
                {
                    throw new CheckException("no result in twice the typical time. Check the supply.");
                }

                _chip.WaitAfterResult();
                if (_chip.ResultSpan < span)
                {
                    span = _chip.ResultSpan;
                    ClockRatio = (_chip.ResultTime - start) / (double)typical;
                }
            }

            double percent = 100 * ClockRatio;
            string text = "a conversion takes " + Words.Number(percent, 1) + " % of the typical time";
            return percent is < 100 - ClockTolerancePercent or > 100 + ClockTolerancePercent ? Finding.Fail(text + ". Check the supply.") : Finding.Pass(text);
        }

        internal Finding Interrupt()
        {
            if (_dataReady == null)
            {
                return Finding.Skip("no pin is set");
            }

            int typical = _chip.ConfigureSlowest();
            if (_dataReady.IsHigh)
            {
                return Finding.Fail("it is high with no result. Check its wire.");
            }

            // An interrupt ends the wait after one conversion. Without one, only the level at the time-out shows the result.
            long start = _chip.Send(ChipAccess.StartSingle);
            long deadline = start + (3 * typical);
            long left;
            while (!_dataReady.IsHigh && (left = deadline - _chip.Clock.Now) > 0)
            {
                _dataReady.Wait((int)(left / 1000) + 1);
            }

            bool woke = _chip.Clock.Now - start < 2 * typical;
            _dataReady.StopListening();
            bool rose = _dataReady.IsHigh;
            bool hadResult = ChipAccess.IsAccepted(_chip.TryReadResult());
            _chip.WaitAfterResult();
            bool fell = !_dataReady.IsHigh;
            _chip.ExitToIdle();
            return !rose ? Finding.Fail("it did not rise. Wire the chip's INT, not INT/TRIG, or turn the pin off in the wiring file.")
                : !hadResult ? Finding.Fail("it rose with no result. Check its wire.")
                : !fell ? Finding.Fail("it did not fall after the read. Check its wire.")
                : !woke ? Finding.Fail("it rose, but no interrupt came. Try another pin.")
                : Finding.Pass("it rises, interrupts and falls");
        }

        private static string Describe(Measurement result) => result.IsClipped
            ? "the field is out of range"
            : "XYZ " + Words.Number(result.X / 1000, 2) + " " + Words.Number(result.Y / 1000, 2) + " " + Words.Number(result.Z / 1000, 2) + " mT";
    }
}
