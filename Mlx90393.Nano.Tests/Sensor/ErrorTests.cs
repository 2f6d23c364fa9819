using System;
using System.IO;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sensor
{
    /// <summary>Each kind of error, and that the sensor tells the truth afterwards.</summary>
    [TestClass]
    public class ErrorTests
    {
        [TestMethod]
        public void AResultThatNeverComesIsATimeoutAfterAFewConversionTimes()
        {
            Row(false, false, 0);
            Row(false, true, 1);
            Row(true, false, 1);
            Row(true, true, 2);

            static void Row(bool burst, bool pin, int waitMode) => Table.Row(burst, pin, waitMode).Check(() =>
            {
                Fixture f = Fixture.Started(false, pin);
                f.Sensor.WaitMode = (WaitMode)waitMode;
                f.Forge(0x4F, burst ? "93" : "33");
                (burst ? new Action(() => f.Sensor.StartBurst(Channels.All)) : () => f.Sensor.StartSingle(Channels.All))();
                long start = f.Clock.Time;

                Assert.Contains("no result", Expect.Error(Mlx90393Error.Timeout, () => f.Sensor.TryRead(f.Result, int.MaxValue)).Message);

                Expect.Between(2 * 2292, 5 * 2292, f.Clock.Time - start);
            });
        }

        [TestMethod]
        public void ACallerThatOnlyLooksNowAndThenGetsTheTimeoutToo()
        {
            Fixture f = Fixture.Started();
            f.Forge(0x4F, "93");
            f.Sensor.StartBurst(Channels.All);
            f.Clock.Advance(50_000);
            Assert.IsFalse(f.Sensor.TryRead(f.Result, 0));
            f.Clock.Advance(50_000);

            Expect.Error(Mlx90393Error.Timeout, () => f.Sensor.TryRead(f.Result, 0));
        }

        [TestMethod]
        public void AWordThatDoesNotStickIsAFailedVerification()
        {
            Fixture f = Fixture.Started();
            f.Forge(0x50, "000BAD");

            Mlx90393Exception error = Expect.Error(Mlx90393Error.VerificationFailed, () => f.Sensor.WriteRegister(0x1A, 0x600D));

            Assert.Contains("Register 0x1A reads 0x0BAD after writing 0x600D", error.Message);
        }

        [TestMethod]
        public void AStoreThatDoesNotStickIsAFailedVerificationAndLosesNothing()
        {
            Fixture f = Fixture.Started(spi: true);
            f.Sensor.WriteRegister(0x1F, 0x1234);
            f.Wire.Floating = 0;
            f.Wire.Spoil(0xE0, Glitch.LostCommand);

            Assert.Contains("3.3 V", Expect.Error(Mlx90393Error.VerificationFailed, f.Sensor.Store).Message);

            Assert.AreEqual(0x1234, f.Memory.GetRam(0x1F));
            f.ExpectTruth(f.Sensor.Read());
            ExpectAResetToBeNoticed(f);
        }

        [TestMethod]
        public void AMemoryErrorLastsUntilAReset()
        {
            Row(0);
            Row(1);
            Row(2);

            static void Row(int running) => Table.Row(running).Check(() =>
            {
                Fixture f = new();
                f.Memory.Preload(2, 0x0008);
                Action[] starts = { () => f.Sensor.Read(), () => f.Sensor.StartSingle(Channels.All), () => f.Sensor.StartBurst(Channels.All) };
                starts[running]();
                f.Chip.FailMemory();

                Mlx90393Exception error = Expect.Error(Mlx90393Error.MemoryError, running == 0 ? starts[0] : () => f.ExpectNext());

                Assert.Contains("Reset it", error.Message);
                Assert.AreEqual(0x10, error.Status & 0xF0);
                Expect.Error(Mlx90393Error.MemoryError, () => f.Sensor.Read());
                f.Sensor.Reset();
                f.ExpectTruth(f.Sensor.Read());
            });
        }

        [TestMethod]
        public void AStatusThatDoesNotFitTheCommandIsNoAnswer()
        {
            Row(0x3F, "03");
            Row(0x3F, "83");
            Row(0x4F, "02");
            Row(0x4F, "83");
            Row(0x4F, "FF");

            static void Row(int opcode, string status) => Table.Row(opcode, status).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Forge(opcode, status);

                Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.Read());
            });
        }

        [TestMethod]
        public void AfterAFailedConfigureThePreviousSettingsAreInForce()
        {
            Row(false, 1);
            Row(false, 2);
            Row(true, 1);
            Row(true, 3);

            static void Row(bool spi, int glitch) => Table.Row(spi, glitch).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Sensor.StartBurst(Channels.All);
                f.Wire.BeforeCommand = command => command.Length == 4 && command[3] == 8 ? (Glitch)glitch : Glitch.None;
                Expect.Error(Mlx90393Error.NoAnswer, () => f.Configure(s =>
                {
                    s.Gain = Gain.Level0;
                    s.SetResolution(Resolution.Res3);
                }));
                f.Wire.BeforeCommand = null;

                f.ExpectNext();

                Assert.AreEqual(7, (int)f.Sensor.GetSettings().Gain);
                Assert.AreEqual(0x007C, f.Memory.GetRam(0));
                Assert.AreEqual(0x0008, f.Memory.GetRam(2));
            });
        }

        [TestMethod]
        public void SoTheyAreAfterAnExceptionFromTheBus()
        {
            Fixture f = Fixture.Started();
            f.Sensor.VerifiesEachRead = false;
            f.Wire.BeforeCommand = command => f.Memory.GetRam(0) == 0x007C ? Glitch.None : throw new IOException();
            Expect.Throws(typeof(IOException), () => f.Configure(s => s.Gain = Gain.Level0));
            f.Wire.BeforeCommand = null;

            f.ExpectTruth(f.Sensor.Read());
        }

        [TestMethod]
        public void ZerosFromALostReadAreNotTakenForTheWord()
        {
            Fixture f = Fixture.Started(spi: true);
            f.Memory.SetRam(0x0A, 0x0100);
            f.Memory.SetRam(0x0B, 0x0001);
            f.Wire.Spoil(0x50, Glitch.AllZeros);
            Assert.AreEqual(0x0100, (int)f.Sensor.ReadRegister(0x0A));

            f.Wire.Record();
            Assert.AreEqual(0x0001, (int)f.Sensor.ReadRegister(0x0B));
            Assert.AreEqual(0x0000, (int)f.Sensor.ReadRegister(0x0C));
            Assert.AreEqual("502C 5030 5090 5030", f.Wire.Commands);
        }

        [TestMethod]
        public void ZerosFromALostCommandAreNotTakenForSuccess()
        {
            Row(0x80);
            Row(0xD0);
            Row(0xF0);

            static void Row(int opcode) => Table.Row(opcode).Check(() =>
            {
                Fixture f = Fixture.Started(spi: true);
                f.Sensor.StartSingle(Channels.All);
                f.Clock.Advance(3000);
                f.Wire.Floating = 0;
                f.Wire.Spoil(opcode, Glitch.LostCommand);

                (opcode == 0x80 ? f.Sensor.Stop : opcode == 0xD0 ? f.Sensor.Recall : new Action(f.Sensor.Reset))();

                Assert.IsFalse(f.Chip.IsIntHigh);
                Assert.AreEqual(opcode == 0x80 ? 0x0008 : 0x0000, f.Memory.GetRam(2));
            });
        }

        [TestMethod]
        public void AStoreWhoseEndWasNotSeenTrustsNoRegister()
        {
            Fixture f = Fixture.Started();
            f.Sensor.Store();
            f.Configure(s => s.Gain = Gain.Level0);
            f.Wire.Spoil(0xE0, Glitch.LostReply);
            Expect.Error(Mlx90393Error.NoAnswer, f.Sensor.Store);

            // The NVRAM now has gain 0, which the driver could not confirm.
            f.Configure(s => s.Gain = Gain.Level7);

            ExpectAResetToBeNoticed(f);
        }

        [TestMethod]
        public void SettingsThatAResetHasWipedAreNotStored()
        {
            Fixture f = Fixture.Started();
            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, f.Sensor.Store);

            Assert.AreEqual(0, f.Memory.StoreCount);
        }

        [TestMethod]
        public void ABurstDoesNotStartOnAChipThatHasReset()
        {
            Fixture f = Fixture.Started();
            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.StartBurst(Channels.All));

            f.Sensor.StartBurst(Channels.All);
            f.ExpectNext();
        }

        [TestMethod]
        public void AResetInABurstIsReportedEvenIfEverySettingIsStored()
        {
            Fixture f = Fixture.Started();
            f.Sensor.Store();
            f.Sensor.StartBurst(Channels.All);
            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, () => f.ExpectNext());

            f.ExpectNext();
        }

        [TestMethod]
        public void AnotherChipIsReportedAndKeepsItsOwnTrim()
        {
            Fixture f = Fixture.Started();
            f.Chip.Unplug();
            Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.Read());
            f.Memory.Preload(0x03, 0x5745);
            f.Memory.Preload(0x24, 0xB000);
            f.Memory.Preload(0x2C, 0x0421);
            f.Chip.Plug();

            Assert.Contains("Another chip", Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.Read()).Message);

            f.ExpectTruth(f.Sensor.Read());
            Assert.AreEqual("9D79 51C1 0421", f.Sensor.Id);
            Assert.AreEqual(0x5745, f.Memory.GetRam(3));
        }

        [TestMethod]
        public void ARecallWhoseEndWasNotSeenIsDoneAgain()
        {
            Fixture f = Fixture.Started();
            f.Configure(s => s.Gain = Gain.Level0);
            f.Wire.Spoil(0xD0, Glitch.LostReply);

            Expect.Error(Mlx90393Error.NoAnswer, f.Sensor.Recall);

            Assert.AreEqual(7, (int)f.Sensor.GetSettings().Gain);
        }

        [TestMethod]
        public void AStartThatFailsEndsThePreviousMode()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            f.Chip.Unplug();
            Expect.Error(Mlx90393Error.NoAnswer, f.Sensor.Recall);
            Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.StartTrigger(Channels.X));

            f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.TryRead(f.Result, 0));
        }

        [TestMethod]
        public void AChipThatIsSlowToStartGetsAFewMilliseconds()
        {
            Fixture f = new();
            f.Chip.Traits.ClockErrorPercent = 300;

            Assert.AreEqual("9D79 51C1 0CAA", f.Sensor.Id);
        }

        [TestMethod]
        public void AMemoryErrorThatAResetDoesNotCureIsReportedPromptly()
        {
            Fixture f = new();
            f.Rig.Bus.Transferred += (command, reply) => f.Chip.FailMemory();
            f.Chip.FailMemory();

            Expect.Error(Mlx90393Error.MemoryError, f.Sensor.Reset);

            Expect.Between(0, 20_000, f.Clock.Time);
        }

        [TestMethod]
        public void AStopAfterAFailedResetStillStops()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            f.Chip.IgnoreTransfers(5);
            Expect.Error(Mlx90393Error.NoAnswer, f.Sensor.Reset);

            f.Sensor.Stop();

            Assert.AreEqual((int)ChipMode.Idle, (int)f.Chip.Mode);
        }

        private static void ExpectAResetToBeNoticed(Fixture f)
        {
            f.ResetChip();
            Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.Read());
        }
    }
}
