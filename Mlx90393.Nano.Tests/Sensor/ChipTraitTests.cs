using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sensor
{
    /// <summary>The driver on chips that differ from our reading of the datasheet. The other tests have each trait's default.</summary>
    [TestClass]
    public class ChipTraitTests
    {
        [TestMethod]
        public void ExitMayTakeTheLongestInterval()
        {
            Fixture f = Fixture.Started();
            f.Chip.Traits.ExitWaitsForInterval = true;
            f.Chip.Traits.ClockErrorPercent = 10;
            f.SensorClock.YieldTime = 2000;
            f.Configure(s => s.BurstIntervalMilliseconds = 1260);
            f.Sensor.StartBurst(Channels.All);
            long start = f.Clock.Time;

            f.ExpectTruth(f.Sensor.Read());

            Expect.Between(1_386_000, 1_420_000, f.Clock.Time - start);
        }

        [TestMethod]
        public void AStatusThatLooksIdleJustBeforeTheResultIsNoError()
        {
            Fixture f = Fixture.Started(spi: true);
            f.Chip.Traits.SingleBitClearsEarly = true;
            f.Sensor.StartSingle(Channels.All);

            // A false INT makes the driver ask 50 µs too early.
            f.Clock.Advance(f.Sensor.GetSettings().GetConversionMicroseconds(Channels.All) - 50);
            f.Chip.IntFault = IntFault.StuckHigh;
            string statuses = "";
            f.Rig.Bus.Transferred += (command, reply) => statuses += command[0] == 0x4F ? reply[0].ToString("X2") : "";

            f.ExpectNext();

            Assert.AreEqual("1303", statuses);
        }

        [TestMethod]
        public void RecallMayTakeFifteenMilliseconds()
        {
            Fixture f = new();
            f.Chip.Traits.RecallMicroseconds = 15_000;
            f.Chip.Traits.ClockErrorPercent = 10;
            f.Chip.Traits.OldResetStatus = true;
            f.SensorClock.YieldTime = 1000;
            f.Configure(s => s.Gain = Gain.Level3);
            f.Sensor.Store();
            f.Configure(s => s.Gain = Gain.Level6);

            f.Sensor.Recall();

            Assert.AreEqual(3, (int)f.Sensor.GetSettings().Gain);
        }

        [TestMethod]
        public void IntMayFallAtTheNextConversion()
        {
            ExpectEveryBurstResult(0, false, WaitMode.Watch);
            ExpectEveryBurstResult(20, false, WaitMode.Sleep);
            ExpectEveryBurstResult(20, true, WaitMode.Sleep);
        }

        [TestMethod]
        public void AChipThatDropsItsBurstResultsIsNamed()
        {
            Fixture f = Fixture.Started();
            f.Chip.Traits.IntFallsAtNextConversion = f.Chip.Traits.ResultExpiresWithInt = true;
            f.Sensor.StartBurst(Channels.All);

            Assert.Contains("set a burst interval", Expect.Error(Mlx90393Error.Timeout, () => f.ExpectNext()).Message);
        }

        // At gain 7 the range ends at 13.2 mT, so 20 mT folds to 6.4, and 30 mT to -3.6.
        [TestMethod]
        public void AutoGainSeesThroughAFold()
        {
            Fixture f = Fixture.Started();
            f.Chip.Traits.FoldsBeyondRange = true;
            AutoGain auto = new(f.Sensor);
            foreach (int x in new[] { 20_000, 50, 30_000, 9000, -14_000, 60_000, 0 })
            {
                f.Field.X = x;
                auto.Read(Channels.X, f.Result);
                Expect.Field(x, f.Result.X, 3);
            }
        }

        [TestMethod]
        public void AnotherChipWithTheSameIdIsToldByItsTrim()
        {
            Row(0x03, 0x5745);
            Row(0x24, 0xB665);

            static void Row(int address, int word) => Table.Row(address, word).Check(() =>
            {
                Fixture f = SwapChip(address, word);

                Assert.Contains("Another chip", Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.Read()).Message);

                f.ExpectTruth(f.Sensor.Read());
                Assert.AreEqual(word, f.Memory.GetRam(address));
            });
        }

        [TestMethod]
        public void ATwinWithOtherStoredSettingsCannotResetUnnoticed()
        {
            Fixture f = SwapChip(0, 0x000C);
            f.Memory.Preload(2, 0x0008);
            f.ExpectTruth(f.Sensor.Read());
            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.Read());
        }

        [TestMethod]
        public void AKindChipWorksOnBothBuses()
        {
            for (int bus = 0; bus < 2; bus++)
            {
                Fixture f = new(spi: bus == 1);
                f.Chip.Traits.UseKindChoices();
                f.SensorClock.YieldTime = 1000;
                f.Sensor.Store();
                f.ExpectTruth(f.Sensor.Read());
            }
        }

        /// <summary>A sensor whose chip was replaced by one that differs in a single word.</summary>
        private static Fixture SwapChip(int address, int word)
        {
            Fixture f = Fixture.Started();
            f.Chip.Unplug();
            Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.Read());
            f.Memory.Preload(address, word);
            f.Chip.Plug();
            return f;
        }

        private static void ExpectEveryBurstResult(int interval, bool expires, WaitMode waitMode)
        {
            Fixture f = Fixture.Started();
            f.Chip.Traits.IntFallsAtNextConversion = true;
            f.Chip.Traits.ResultExpiresWithInt = expires;
            f.Sensor.WaitMode = waitMode;
            f.Configure(s => s.BurstIntervalMilliseconds = interval);
            f.Sensor.StartBurst(Channels.All);
            for (int i = 0; i < 10; i++)
            {
                f.ExpectNext();
            }

            // One result may pass before the driver gives up on the pin.
            Expect.Between(10, 11, f.Chip.MeasurementCount, "Interval " + interval);
        }
    }
}
