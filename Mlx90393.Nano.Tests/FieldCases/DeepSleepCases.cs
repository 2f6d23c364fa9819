using System;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.FieldCases
{
    /// <summary>A board that boots out of deep sleep makes a new sensor object, for a chip that never stopped.</summary>
    [TestClass]
    public class DeepSleepCases
    {
        [TestMethod]
        public void TheResultThatWokeTheBoardIsReadAndWatchingGoesOn()
        {
            Row(false);
            Row(true);

            static void Row(bool spi) => Table.Row(spi).Check(() =>
            {
                Fixture f = Watching(spi);
                f.Field.X = 3000;
                f.Clock.Advance(50_000);
                using Mlx90393Sensor woken = Reboot(f);

                Assert.IsTrue(woken.Attach(Channels.XYZ, f.Result));

                f.ExpectTruth(f.Result, Channels.XYZ);
                Assert.DoesNotContains(" F0 ", f.Wire.Commands);
                Assert.AreEqual((int)ChipMode.WakeOnChange, (int)f.Chip.Mode);
                Assert.AreEqual(0x1234, f.Memory.GetRam(0x0A));

                // At gain 5, 300 µT are 1,200 counts of 0.25 µT, and 403.3 µT are 1,000 counts on Z.
                Assert.AreEqual(1200, f.Memory.GetRam(7));
                Assert.AreEqual(1000, f.Memory.GetRam(8));
                Assert.IsFalse(woken.TryRead(f.Result, 50));
                f.Field.X = 2600;
                Assert.IsTrue(woken.TryRead(f.Result, 50));
                f.ExpectTruth(f.Result, Channels.XYZ);
            });
        }

        [TestMethod]
        public void ABoardThatWokeForAnotherReasonGetsNoResult()
        {
            Fixture f = Watching(false);

            Assert.IsTrue(Reboot(f).Attach(Channels.XYZ, f.Result));

            Assert.AreEqual(0, (int)f.Result.Channels);
            Assert.AreEqual((int)ChipMode.WakeOnChange, (int)f.Chip.Mode);
        }

        [TestMethod]
        public void AResultThatTheBusLostIsAnError()
        {
            Fixture f = Watching(false);
            f.Field.X = 3000;
            f.Clock.Advance(30_000);
            f.Wire.Spoil(0x4E, Glitch.LostReply);

            Expect.Error(Mlx90393Error.NoAnswer, () => Reboot(f).Attach(Channels.XYZ, f.Result));
        }

        [TestMethod]
        public void AfterPowerOnThereIsNothingToTakeOver()
        {
            Fixture f = new();
            f.Chip.Reset();

            Assert.IsFalse(f.Sensor.Attach(Channels.All, f.Result));

            Assert.AreEqual(0, (int)f.Result.Channels);
            f.ExpectTruth(f.Sensor.Read());
            f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.Attach(Channels.All, f.Result));
        }

        [TestMethod]
        public void TheOtherModesAreTakenOverToo()
        {
            Row("single", false);
            Row("burst", true);
            Row("trigger", true);

            static void Row(string mode, bool goesOn) => Table.Row(mode, goesOn).Check(() =>
            {
                Fixture f = Fixture.Started();
                Start(f.Sensor, mode);
                f.PulseTrigger();
                f.Clock.Advance(10_000);
                Mlx90393Sensor woken = Reboot(f);

                Assert.AreEqual(goesOn, woken.Attach(Channels.All, f.Result));

                f.ExpectTruth(f.Result);
                f.PulseTrigger();
                Assert.IsTrue(!goesOn || woken.TryRead(f.Result, 50));
            });
        }

        [TestMethod]
        public void AResultTakenWithUnusableSettingsIsDropped()
        {
            Fixture f = new();
            f.Rig.Bus.Transfer(new byte[] { 0x1F }, new byte[1]);
            f.Clock.Advance(10_000);

            Assert.IsTrue(f.Sensor.Attach(Channels.All, f.Result));

            Assert.AreEqual(0, (int)f.Result.Channels);
            f.ExpectNext();
        }

        [TestMethod]
        public void AResetAfterTheTakeOverIsStillNoticed()
        {
            Fixture f = Watching(false);
            Mlx90393Sensor woken = Reboot(f);
            woken.Attach(Channels.XYZ, f.Result);
            woken.Stop();
            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, () => woken.Read());

            f.ExpectTruth(woken.Read());
            Assert.AreEqual(0x005C, f.Memory.GetRam(0));
        }

        private static void Start(Mlx90393Sensor sensor, string mode)
        {
            if (mode == "single")
            {
                sensor.StartSingle(Channels.All);
            }
            else if (mode == "burst")
            {
                sensor.StartBurst(Channels.All);
            }
            else
            {
                sensor.StartTrigger(Channels.All);
            }
        }

        private static Fixture Watching(bool spi)
        {
            Fixture f = Fixture.Started(spi);
            f.Configure(s =>
            {
                s.Gain = Gain.Level5;
                s.BurstIntervalMilliseconds = 20;
            });
            f.Sensor.WriteRegister(0x0A, 0x1234);
            f.Sensor.StartWakeOnChange(Channels.XYZ, 300, 403.3, 0);
            f.Clock.Advance(50_000);
            return f;
        }

        private static Mlx90393Sensor Reboot(Fixture f)
        {
            f.Wire.Record();
            return new Mlx90393Sensor(f.Wire, f.Rig.IntPin, f.SensorClock);
        }
    }
}
