using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>The steps that find out what Melexis' documents leave open. Neither answer is a failure.</summary>
    internal sealed class BehaviourProbes
    {
        private const int EarlyReadTrials = 64;
        private const int LongestRecall = 1_000_000;
        private const int TemperatureReference = 0x24;

        private readonly ChipAccess _chip;

        internal BehaviourProbes(ChipAccess chip) => _chip = chip;

        /// <summary>
        /// Asks for the first result after a reset far too early, and then waits it out. A chip may accept that RM,
        /// so this comes before any step that polls.
        /// </summary>
        internal Finding FirstRead()
        {
            _chip.Sensor.Reset();
            int conversion = _chip.Configure(Gain.Level0, Oversampling.Osr1, DigitalFilter.Filter7);
            nanoFramework.Runtime.Native.GC.Run(false);
            long start = _chip.Send(ChipAccess.StartSingle);
            bool passes = ChipAccess.IsAccepted(_chip.TryReadResult());
            _chip.WaitUntil(start + (3 * conversion / 2));
            _chip.TryReadResult();
            _chip.ExitToIdle();
            return Finding.Report(passes ? "accepted too early after a reset (--quirk first-read)" : "refused while it is too early");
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
