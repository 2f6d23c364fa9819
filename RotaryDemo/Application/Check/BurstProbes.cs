using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>The steps that find out how the chip bursts, where Melexis' documents leave it open. No answer is a failure. Times are in microseconds.</summary>
    internal sealed class BurstProbes
    {
        private const int LongIntervalMilliseconds = 400;
        private const int ShortIntervalMilliseconds = 20;

        // What a single measurement takes more than a burst's period (datasheet table 8).
        private const int SingleOverhead = 580;

        // The board sees a result up to 2 ms late, so over this many periods it can tell 100 µs in one.
        private const int Periods = 64;
        private const int PeriodTolerance = 100;

        private const int LatchTrials = 12;
        private const int LongestWait = 100_000;

        private const string Unreadable = "the results cannot be read in time";

        private readonly ChipAccess _chip;

        internal BurstProbes(ChipAccess chip) => _chip = chip;

        /// <summary>Times many periods by the chip's own clock.</summary>
        /// <param name="clock">How long the chip's conversions take, over their typical time.</param>
        internal Finding Period(double clock)
        {
            double expected = clock * (_chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter5) - SingleOverhead);
            _chip.Send(ChipAccess.StartBurst);
            long first = 0;
            long last = 0;
            long shortestSpan = (long)expected;
            int periods = 0;
            for (int result = 0; result < 2 * Periods && periods < Periods && WaitForResult(); result++)
            {
                // Only results that were seen promptly count. The time between two of them tells how many went by.
                // Half of the shortest span is a transfer's own time, which is no uncertainty.
                if (result > 0 && _chip.ResultSpan < (expected + shortestSpan) / 2)
                {
                    first = first == 0 ? _chip.ResultTime : first;
                    periods += last == 0 ? 0 : (int)(((_chip.ResultTime - last) / expected) + 0.5);
                    last = _chip.ResultTime;
                }

                shortestSpan = _chip.ResultSpan < shortestSpan ? _chip.ResultSpan : shortestSpan;
            }

            _chip.ExitToIdle();
            if (periods < Periods)
            {
                return Finding.Skip(Unreadable);
            }

            int extra = (int)(((last - first) / (double)periods) - expected);
            return Finding.Report(
                extra > PeriodTolerance ? extra.ToString() + " us longer than the datasheet's (--quirk slow-burst)"
                : extra < -PeriodTolerance ? (-extra).ToString() + " us shorter than the datasheet's"
                : "the datasheet's, within 100 us");
        }

        /// <summary>
        /// Reads one result late, when the next X has been converted, and then the next result at once. If X is replaced on its own,
        /// both replies carry the same X. Otherwise the noise tells them apart, which at RES 0 is a few counts.
        /// </summary>
        /// <param name="clock">How long the chip's conversions take, over their typical time.</param>
        internal Finding Latching(double clock)
        {
            double period = clock * _chip.Configure(_chip.FindBestGain(), Oversampling.Osr0, DigitalFilter.Filter7, 0, Resolution.Res0);
            _chip.Send(ChipAccess.StartBurst);
            bool isReadable = WaitForResult();
            int repeats = 0;
            int changes = 0;
            for (int trial = 0; isReadable && trial < LatchTrials; trial++)
            {
                // One result goes by, and then half of the next, which is the middle of Y.
                int before = _chip.RawX;
                _chip.WaitUntil(_chip.Clock.Now + (long)(1.5 * period));
                bool wasKept = _chip.TryReadBurst();
                int late = _chip.RawX;
                isReadable = wasKept && WaitForResult();
                repeats += _chip.RawX == late ? 1 : 0;
                changes += _chip.RawX != before ? 1 : 0;
            }

            _chip.ExitToIdle();
            return !isReadable ? Finding.Skip(Unreadable)
                : changes < LatchTrials / 3 ? Finding.Skip("X has too little noise to tell")
                : Finding.Report(repeats >= LatchTrials - 1 ? "each is replaced as it is converted (--quirk unlatched)" : "they are latched together");
        }

        /// <summary>Sends EX early in the interval between two conversions of a burst.</summary>
        internal Finding Exit()
        {
            int conversion = _chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter2, LongIntervalMilliseconds);
            _chip.WaitUntil(_chip.Send(ChipAccess.StartBurst) + (4 * conversion));
            _chip.TryReadBurst();
            long milliseconds = _chip.ExitToIdle() / 1000;
            return Finding.Report((milliseconds < LongIntervalMilliseconds / 2 ? "acts at once" : "waits for the interval") + "; " + milliseconds.ToString() + " ms");
        }

        /// <summary>Leaves the first result of a burst unread until the middle of the second conversion.</summary>
        /// <param name="dataReady">INT, or null if it is missing or broken.</param>
        internal Finding UnreadResult(IDataReady dataReady)
        {
            int conversion = _chip.ConfigureSlowest(ShortIntervalMilliseconds);
            _chip.WaitUntil(_chip.Send(ChipAccess.StartBurst) + (ShortIntervalMilliseconds * 1000) + (3 * conversion / 2));
            string level = dataReady == null ? "INT not seen" : dataReady.IsHigh ? "INT stays high" : "INT falls";
            bool kept = _chip.TryReadBurst();
            _chip.ExitToIdle();
            return Finding.Report(level + (kept ? ", the result is kept" : ", the result is lost"));
        }

        private bool WaitForResult() => _chip.Poll(true, LongestWait);
    }
}
