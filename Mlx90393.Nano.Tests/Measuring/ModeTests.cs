using System;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Measuring
{
    /// <summary>Single, burst and wake-on-change mode. The first two arguments of a row choose SPI and the INT pin.</summary>
    [TestClass]
    public class ModeTests
    {
        [TestMethod]
        public void ASingleMeasurementCanBeStartedAndFetchedOnce()
        {
            Row(false, false);
            Row(false, true);
            Row(true, false);
            Row(true, true);

            static void Row(bool spi, bool pin) => Table.Row(spi, pin).Check(() =>
            {
                Fixture f = Fixture.Started(spi, pin);
                f.Wire.Record();

                f.Sensor.StartSingle(Channels.All);

                Assert.IsFalse(f.Sensor.TryRead(f.Result, 0));
                Assert.IsFalse(f.Sensor.TryRead(f.Result, 1));
                f.ExpectNext();
                Assert.AreEqual("3F 4F 5008", f.Wire.Commands);
                Assert.IsFalse(f.Sensor.InterruptFailed);
                Assert.Contains("Start one", f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.TryRead(f.Result, 10)).Message);
                Assert.AreEqual(0, (int)f.Result.Channels);
            });
        }

        [TestMethod]
        public void WithoutVerificationASampleIsTwoTransfersAndASlowChipIsLeftItsQuietTime()
        {
            Row(false);
            Row(true);

            static void Row(bool spi) => Table.Row(spi).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Chip.Traits.ClockErrorPercent = 10;
                f.SensorClock.YieldTime = 1;
                f.Sensor.VerifiesEachRead = false;
                f.Wire.Record();

                f.ExpectTruth(f.Sensor.Read(Channels.Temperature), Channels.Temperature);
                f.ExpectTruth(f.Sensor.Read(Channels.XY), Channels.XY);

                Assert.AreEqual("31 41 36 46", f.Wire.Commands);
            });
        }

        [TestMethod]
        public void ALoneAxisThatReadsZeroOnSpiIsAResult()
        {
            Fixture f = Fixture.Started(spi: true);
            f.Field.X = 0;

            f.ExpectTruth(f.Sensor.Read(Channels.X), Channels.X);

            // In the other modes the status is never 0, so nothing is added.
            f.Wire.Record();
            f.Sensor.StartWakeOnChange(Channels.X, 0, 0, 0);
            Assert.EndsWith(" 22", f.Wire.Commands);
        }

        [TestMethod]
        public void AnUnreadResultIsNeverTakenForALaterOne()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartSingle(Channels.X);
            f.Clock.Advance(5000);
            f.Field.X = 77;

            f.Sensor.StartBurst(Channels.All);

            f.ExpectNext();
        }

        [TestMethod]
        public void AChangeOfSettingsDropsASingleMeasurement()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartSingle(Channels.X);

            f.Configure(s => s.Gain = Gain.Level0);

            f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.TryRead(f.Result, 10));
        }

        [TestMethod]
        public void ABurstGivesEachResultOnce()
        {
            Row(false, false);
            Row(false, true);
            Row(true, false);
            Row(true, true);

            static void Row(bool spi, bool pin) => Table.Row(spi, pin).Check(() =>
            {
                Fixture f = Fixture.Started(spi, pin);
                f.Sensor.StartBurst(Channels.XY);

                for (int i = 1; i <= 8; i++)
                {
                    f.ExpectNext(Channels.XY);
                    Assert.AreEqual(i, f.Chip.MeasurementCount);
                }

                Assert.IsFalse(f.Sensor.InterruptFailed);
                f.Sensor.Stop();
                Assert.AreEqual((int)ChipMode.Idle, (int)f.Chip.Mode);
                f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.TryRead(f.Result, 10));
            });
        }

        [TestMethod]
        public void ASlowBurstSleepsOnATenMillisecondTickAndLosesNothing()
        {
            Row(false, -10);
            Row(false, 10);
            Row(true, -10);
            Row(true, 10);

            static void Row(bool pin, int clockError) => Table.Row(pin, clockError).Check(() =>
            {
                Fixture f = new(false, pin, null, new SimulatedClock { SleepStep = 10_000 });
                f.Chip.Traits.ClockErrorPercent = clockError;
                f.Sensor.WriteRegister(2, 0x0010);
                f.Configure(s => s.BurstIntervalMilliseconds = 20);
                f.Sensor.StartBurst(Channels.All);
                long start = f.Clock.Time;

                for (int i = 1; i <= 12; i++)
                {
                    f.ExpectNext();
                    Assert.AreEqual(i, f.Chip.MeasurementCount);
                }

                Expect.Between(0.9, 1, (double)f.Clock.TimeAsleep / (f.Clock.Time - start));
            });
        }

        [TestMethod]
        public void TheFirstResultOfABurstDoesNotWaitForTheInterval()
        {
            Row(false);
            Row(true);

            static void Row(bool pin) => Table.Row(pin).Check(() =>
            {
                Fixture f = Fixture.Started(false, pin);
                f.Configure(s => s.BurstIntervalMilliseconds = 1260);
                f.Sensor.StartBurst(Channels.All);

                f.ExpectNext(Channels.All, 5);
                Assert.AreEqual(1, f.Chip.MeasurementCount);

                Assert.IsFalse(f.Sensor.TryRead(f.Result, 1250));
                f.ExpectNext(Channels.All, 20);
            });
        }

        [TestMethod]
        public void ALateReaderThatMeetsAnOverrunGetsAResultAndBlamesNothing()
        {
            Row(false, false);
            Row(false, true);
            Row(true, false);
            Row(true, true);

            static void Row(bool spi, bool pin) => Table.Row(spi, pin).Check(() =>
            {
                Fixture f = Fixture.Started(spi, pin);
                f.Sensor.StartBurst(Channels.XY);
                long first = f.Clock.Time + 680 + 902;

                // Either the look at INT or the RM falls into the 10 µs in which one result replaces another.
                for (int lead = -4; lead < 64; lead += 4)
                {
                    first += 10 * 1002;
                    f.Clock.Advance(first - lead - f.Clock.Time);

                    f.ExpectNext(Channels.XY, 0);
                    Assert.IsFalse(f.Sensor.InterruptFailed);
                }
            });
        }

        [TestMethod]
        public void SoDoesOneThatIsOnlyOneResultBehind()
        {
            // The read starts so much earlier that INT is still high, and the overrun meets the RM.
            Row(false, 48);
            Row(true, 7);

            static void Row(bool spi, int headStart) => Table.Row(spi, headStart).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Sensor.StartBurst(Channels.X);
                long first = f.Clock.Time + 680 + 451 + 551;
                f.Clock.Advance(1500);
                f.ExpectNext(Channels.X, 0);

                for (int lead = 0; lead < 10; lead++)
                {
                    first += (lead == 0 ? 1 : 2) * 551;
                    f.Clock.Advance(first - headStart - lead - f.Clock.Time);

                    f.ExpectNext(Channels.X, 0);
                    Assert.IsFalse(f.Sensor.InterruptFailed);

                    // Where the RM came just before the overrun, the new result is taken too.
                    f.Clock.Advance(50);
                    f.Sensor.TryRead(f.Result, 0);
                }
            });
        }

        [TestMethod]
        public void WakeOnChangeGivesAResultOnlyBeyondAThreshold()
        {
            Row(false, false);
            Row(false, true);
            Row(true, false);
            Row(true, true);

            static void Row(bool spi, bool pin) => Table.Row(spi, pin).Check(() =>
            {
                Fixture f = Waking(spi, pin, false);
                f.Sensor.StartWakeOnChange(Channels.XYZ, 100, 200, 0);
                Assert.IsFalse(f.Sensor.TryRead(f.Result, 30));

                f.Field.Y += 95;
                f.Field.Z -= 195;
                Assert.IsFalse(f.Sensor.TryRead(f.Result, 60));

                f.Field.Z -= 10;
                f.ExpectNext(Channels.XYZ);
                f.ExpectNext(Channels.XYZ);
                Assert.IsFalse(f.Sensor.InterruptFailed);
            });
        }

        [TestMethod]
        public void DifferentialWakeReportsAStepOnceAndNoDrift()
        {
            Fixture f = Waking(false, true, true);
            f.Sensor.StartWakeOnChange(Channels.Temperature, 0, 0, 2);
            for (int i = 0; i < 3; i++)
            {
                Assert.IsFalse(f.Sensor.TryRead(f.Result, 30));
                f.Chip.Celsius += 1.9;
            }

            f.Chip.Celsius += 0.2;

            f.ExpectNext(Channels.Temperature);
            Assert.IsFalse(f.Sensor.TryRead(f.Result, 60));
        }

        [TestMethod]
        public void ThresholdsKeepTheirMicroteslaWhenTheScaleChanges()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartWakeOnChange(Channels.Y, 300.1, 200_000, 0);
            Assert.AreEqual(2001, f.Memory.GetRam(7));
            Assert.AreEqual(0xFFFF, f.Memory.GetRam(8));

            f.Configure(s => s.ResolutionY = Resolution.Res2);

            Assert.AreEqual(500, f.Memory.GetRam(7));
            Assert.AreEqual((int)ChipMode.WakeOnChange, (int)f.Chip.Mode);
            f.Sensor.StartWakeOnChange(Channels.X, 300, 0, 0);
            Assert.AreEqual(2000, f.Memory.GetRam(7));
            f.Sensor.StartWakeOnChange(Channels.Y | Channels.Temperature, 300, 16_000, 0);
            Assert.AreEqual(500, f.Memory.GetRam(7));
            Assert.AreEqual(0xFFFF, f.Memory.GetRam(8));
        }

        [TestMethod]
        public void AResetDuringWakeOnChangeIsNoticedWithinASecond()
        {
            Fixture f = Waking(false, true, false);
            f.Sensor.StartWakeOnChange(Channels.X, 100, 0, 0);
            f.Wire.Record();
            Assert.IsFalse(f.Sensor.TryRead(f.Result, 1500));
            Assert.AreEqual("42", f.Wire.Commands);

            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.TryRead(f.Result, 1000));
            Assert.IsFalse(f.Sensor.TryRead(f.Result, 10));
            f.Field.X = 0;
            f.ExpectNext(Channels.X);
        }

        [TestMethod]
        public void WakeOnChangeWorksWithAStuckPin()
        {
            Row(1);
            Row(2);

            static void Row(int fault) => Table.Row(fault).Check(() =>
            {
                Fixture f = Waking(false, true, false);
                f.Chip.IntFault = (IntFault)fault;
                f.Sensor.StartWakeOnChange(Channels.X, 100, 0, 0);
                f.Wire.Record();
                Assert.IsFalse(f.Sensor.TryRead(f.Result, 50));
                Assert.AreEqual(fault == 1 ? "" : "42 42 42", f.Wire.Commands);

                f.Field.X = 0;

                f.ExpectNext(Channels.X, 1000);
                Assert.IsTrue(f.Sensor.InterruptFailed);
                Assert.IsFalse(f.Rig.IntPin.IsListening);
                f.ExpectNext(Channels.X, 30);
            });
        }

        [TestMethod]
        public void TheWaitModeDecidesBetweenSleepingAndWatching()
        {
            // XY takes 1.6 ms at 0008, 3.1 at 0010, 5.2 at 0014, 17.5 at 001C and 34.1 at 001D.
            Row(0, 0x0010, 1000, false);
            Row(0, 0x0014, 1000, true);
            Row(0, 0x001C, 10_000, false);
            Row(0, 0x001D, 10_000, true);
            Row(1, 0x0008, 1000, true);
            Row(2, 0x001C, 1000, false);

            static void Row(int mode, int word, int sleepStep, bool sleeps) => Table.Row(mode, word, sleepStep, sleeps).Check(() =>
            {
                Fixture f = new(clock: new SimulatedClock { SleepStep = sleepStep });
                f.Sensor.WaitMode = WaitMode.Sleep;
                f.Sensor.Read();
                f.Sensor.WriteRegister(2, (ushort)word);
                f.Sensor.WaitMode = (WaitMode)mode;
                long asleep = f.Clock.TimeAsleep;

                f.ExpectTruth(f.Sensor.Read(Channels.XY), Channels.XY);

                Assert.AreEqual(mode, (int)f.Sensor.WaitMode);
                Assert.AreEqual(sleeps, f.Clock.TimeAsleep > asleep);
                Assert.AreEqual(sleeps, f.Rig.IntPin.IsListening);
            });
        }

        [TestMethod]
        public void ABurstWithoutIntIsNotAskedLongBeforeItIsDue()
        {
            Fixture f = Fixture.Started(spi: true, pin: false);
            f.SensorClock.YieldTime = 1;
            f.Sensor.StartBurst(Channels.XY);
            int before = f.Rig.Bus.TransferCount;

            f.ExpectNext(Channels.XY);
            f.ExpectNext(Channels.XY);

            // From 7/8 of a period on, which is 705 µs early at first and then 125, with 40 µs or more between attempts.
            Expect.Between(2, 2 + (830 / 40), f.Rig.Bus.TransferCount - before);
        }

        [TestMethod]
        public void AChangeOfGainAloneResumesABurstAndNoticesAReset()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            f.Sensor.Owner = f;

            f.Sensor.SetGain(Gain.Level1);

            Assert.IsNull(f.Sensor.Owner);
            Assert.AreEqual((int)ChipMode.Burst, (int)f.Chip.Mode);
            f.ExpectNext();
            f.Sensor.Stop();
            f.ResetChip();
            Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.SetGain(Gain.Level2));
        }

        [TestMethod]
        public void EveryRegisterCallResumesABurst()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            Action[] calls = { () => f.Sensor.ReadRegister(0x24), () => f.Sensor.WriteRegister(0x0A, 1), f.Sensor.Store, f.Sensor.Recall };

            foreach (Action call in calls)
            {
                call();
                Assert.AreEqual((int)ChipMode.Burst, (int)f.Chip.Mode);
                f.ExpectNext();
            }

            f.Sensor.Reset();
            f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.TryRead(f.Result, 10));
        }

        private static Fixture Waking(bool spi, bool pin, bool differential)
        {
            Fixture f = Fixture.Started(spi, pin);
            f.Configure(s =>
            {
                s.BurstIntervalMilliseconds = 20;
                s.DifferentialWake = differential;
            });
            return f;
        }
    }
}
