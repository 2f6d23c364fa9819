using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>The steps that find out what Melexis' documents leave open. Neither answer is a failure.</summary>
    internal sealed class BehaviourProbes
    {
        private const int LongInterval = 400;
        private const int ShortInterval = 20;
        private const int EarlyReadTrials = 64;
        private const int LongestRecall = 1_000_000;
        private const int TemperatureReference = 0x24;

        private readonly ChipAccess _chip;

        internal BehaviourProbes(ChipAccess chip) => _chip = chip;

        /// <summary>Sends EX early in the interval between two conversions of a burst.</summary>
        internal Finding Exit()
        {
            int conversion = _chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter2, LongInterval);
            _chip.WaitUntil(_chip.Send(ChipAccess.StartBurst) + (4 * conversion));
            _chip.TryReadBurst();
            long milliseconds = _chip.ExitToIdle() / 1000;
            return Finding.Report((milliseconds < LongInterval / 2 ? "acts at once" : "waits for the interval") + "; " + milliseconds.ToString() + " ms");
        }

        /// <summary>Leaves the first result of a burst unread until the middle of the second conversion.</summary>
        /// <param name="dataReady">INT, or null if it is missing or broken.</param>
        internal Finding UnreadResult(IDataReady dataReady)
        {
            int conversion = _chip.ConfigureSlowest(ShortInterval);
            _chip.WaitUntil(_chip.Send(ChipAccess.StartBurst) + (ShortInterval * 1000) + (3 * conversion / 2));
            string level = dataReady == null ? "INT not seen" : dataReady.IsHigh ? "INT stays high" : "INT falls";
            bool kept = _chip.TryReadBurst();
            _chip.ExitToIdle();
            return Finding.Report(level + (kept ? ", the result is kept" : ", the result is lost"));
        }

        /// <summary>Asks for results too early, at many phases, and looks for a refusal that no longer says "converting".</summary>
        internal Finding EarlyRead()
        {
            int conversion = _chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter4);
            int cleared = 0;
            for (int trial = 0; trial < EarlyReadTrials; trial++)
            {
                long deadline = _chip.Send(ChipAccess.StartSingle) + (100 * conversion);
                ShiftPhase(trial);
                bool sawClear = false;
                int status;
                while (!ChipAccess.IsAccepted(status = _chip.TryReadResult()))
                {
                    sawClear |= (status & (int)ChipStatus.SingleMeasurement) == 0;
                    if (_chip.Clock.Now > deadline)
                    {
                        throw new CheckException("a measurement gave no result. Check the supply.");
                    }
                }

                cleared += sawClear ? 1 : 0;
                _chip.WaitAfterResult();
            }

            return Finding.Report("the SM bit cleared early in " + cleared.ToString() + " of " + EarlyReadTrials.ToString() + " conversions");
        }

        /// <summary>Changes a word, sends HR, and reads until the stored word is back.</summary>
        internal Finding Recall()
        {
            Mlx90393Sensor sensor = _chip.Sensor;
            sensor.Reset();
            int reference = sensor.ReadRegister(TemperatureReference);
            int stored = sensor.ReadRegister(SensorChecks.UserWord);
            sensor.WriteRegister(SensorChecks.UserWord, (ushort)(stored ^ 0xFFFF));
            nanoFramework.Runtime.Native.GC.Run(false);

            // On SPI a deaf chip can read as zeros, and so can the stored word. TREF never does.
            long start = _chip.Send(ChipAccess.Recall);
            while (true)
            {
                bool awake = _chip.TryReadWord(TemperatureReference) == reference;
                long elapsed = _chip.Clock.Now - start;
                if (awake && _chip.TryReadWord(SensorChecks.UserWord) == stored)
                {
                    return Finding.Report("done within " + Words.Number(elapsed / 1000.0, 1) + " ms");
                }

                if (elapsed > LongestRecall)
                {
                    throw new CheckException("the stored word is not back after a second.");
                }
            }
        }

        // Reading the clock is the shortest delay that every board has.
        private void ShiftPhase(int steps)
        {
            for (int i = 0; i < steps; i++)
            {
                _ = _chip.Clock.Now;
            }
        }
    }
}
