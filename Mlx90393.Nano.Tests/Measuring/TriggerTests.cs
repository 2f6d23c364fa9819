using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Measuring
{
    [TestClass]
    public class TriggerTests
    {
        [TestMethod]
        public void EachPulseGivesOneResult()
        {
            Row(false, false, 14);
            Row(false, true, 8);
            Row(true, false, 8);
            Row(true, true, 15);

            static void Row(bool spi, bool pin, int channels) => Table.Row(spi, pin, channels).Check(() =>
            {
                Fixture f = Fixture.Started(spi, pin);
                f.Sensor.StartTrigger((Channels)channels);

                for (int i = 0; i < 2; i++)
                {
                    Assert.IsFalse(f.Sensor.TryRead(f.Result, 10));
                    f.Field.Z -= 500;
                    f.PulseTrigger();
                    f.ExpectNext((Channels)channels, 10);
                }

                f.Sensor.Stop();
                f.PulseTrigger();
                Assert.AreEqual((int)ChipMode.Idle, (int)f.Chip.Mode);
            });
        }

        [TestMethod]
        public void APulseBeforeTheLastResultIsReadIsNoFault()
        {
            Fixture f = Triggered();
            f.PulseTrigger();
            f.Clock.Advance(3000);
            f.Field.X = 0;
            f.PulseTrigger();

            Assert.IsFalse(f.Sensor.TryRead(f.Result, 0));

            Assert.IsFalse(f.Sensor.InterruptFailed);
            f.ExpectNext();
        }

        [TestMethod]
        public void APulseJustAfterAReadIsNotLost()
        {
            Fixture f = Triggered();
            f.PulseTrigger();
            PulseBefore(f, 0x50, 0);

            f.ExpectNext();
            f.ExpectNext();
        }

        [TestMethod]
        public void APulseDoesNotFailACommand()
        {
            Row(0x50);
            Row(0x60);
            Row(0xD0);
            Row(0xE0);

            static void Row(int opcode) => Table.Row(opcode).Check(() =>
            {
                Fixture f = Triggered();
                PulseBefore(f, opcode, 0);

                f.Sensor.WriteRegister(0x0A, 0x1234);
                f.Sensor.Store();

                Assert.IsNull(f.Wire.BeforeCommand);
                Assert.AreEqual(0x1234, f.Memory.GetNvram(0x0A));
            });
        }

        [TestMethod]
        public void APulseBeforeEveryAttemptEndsInAnError()
        {
            Fixture f = Triggered();
            f.Wire.BeforeCommand = command =>
            {
                if (command[0] == 0x50)
                {
                    f.PulseTrigger();
                }

                return Glitch.None;
            };

            Expect.Error(Mlx90393Error.Rejected, () => f.Sensor.ReadRegister(0));
        }

        [TestMethod]
        public void APinThatSticksHighIsGivenUp()
        {
            Fixture f = Triggered();
            Assert.IsFalse(f.Sensor.TryRead(f.Result, 1));
            f.Chip.IntFault = IntFault.StuckHigh;

            Assert.IsFalse(f.Sensor.TryRead(f.Result, 1));

            Assert.IsTrue(f.Sensor.InterruptFailed);
            Assert.IsFalse(f.Rig.IntPin.IsListening);
            f.PulseTrigger();
            f.ExpectNext();
        }

        [TestMethod]
        public void AResultTakenWithTheOldSettingsIsDropped()
        {
            Fixture f = Triggered();
            PulseBefore(f, 0x60, 3000);

            f.Configure(s => s.Gain = Gain.Level0);

            Assert.IsFalse(f.Sensor.TryRead(f.Result, 10));
        }

        [TestMethod]
        public void AResultFromTheLastMomentOfTheTriggerIsDropped()
        {
            Fixture f = Triggered();
            PulseBefore(f, 0x60, 3000);

            f.Sensor.Stop();

            Assert.IsFalse(f.Chip.IsIntHigh);
        }

        [TestMethod]
        public void AStoredTriggerIsDisarmedForOtherModes()
        {
            Fixture f = new();
            f.Memory.Preload(1, 0x0880);
            PulseBefore(f, 0x50, 0);

            f.ExpectTruth(f.Sensor.Read());

            Assert.AreEqual(0x0080, f.Memory.GetRam(1));
        }

        [TestMethod]
        public void AResetIsNoticedAndTheTriggerArmedAgain()
        {
            Fixture f = Triggered();
            f.ResetChip();

            Expect.Error(Mlx90393Error.ChipReset, () => f.Sensor.TryRead(f.Result, 1100));

            Assert.IsFalse(f.Sensor.TryRead(f.Result, 0));
            f.PulseTrigger();
            f.ExpectNext();
        }

        [TestMethod]
        public void TheNextPulseDoesNotHideAResetToAStoredTrigger()
        {
            Fixture f = Triggered();
            f.Sensor.Store();
            f.Configure(s => s.Gain = Gain.Level0);
            f.ResetChip();
            f.PulseTrigger();
            PulseBefore(f, 0x50, 0);

            Expect.Error(Mlx90393Error.ChipReset, () => f.ExpectNext());
        }

        [TestMethod]
        public void ATriggerThatIsHeldHighIsATimeout()
        {
            Fixture f = Triggered();
            f.SensorClock.YieldTime = 1000;
            f.Chip.DriveTrigger(true);

            Assert.Contains("TRIG", Expect.Error(Mlx90393Error.Timeout, f.Sensor.Stop).Message);

            f.Chip.DriveTrigger(false);
            f.Sensor.Dispose();
            Assert.AreEqual(0x03C0, f.Memory.GetRam(1));
        }

        [TestMethod]
        public void TrigCanBeASecondInterrupt()
        {
            Fixture f = Fixture.Started();
            f.Configure(s => s.SecondInterrupt = true);
            f.Sensor.StartSingle(Channels.All);
            f.Clock.Advance(3000);
            Assert.IsTrue(f.Chip.IsTrigHigh);

            f.ExpectNext();

            Assert.IsFalse(f.Chip.IsTrigHigh);
        }

        private static Fixture Triggered()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartTrigger(Channels.All);
            return f;
        }

        /// <summary>One pulse, so many microseconds before the next command with this opcode.</summary>
        private static void PulseBefore(Fixture f, int opcode, int lead) => f.Wire.BeforeCommand = command =>
        {
            if (command[0] == opcode)
            {
                f.Wire.BeforeCommand = null;
                f.PulseTrigger();
                f.Clock.Advance(lead);
            }

            return Glitch.None;
        };
    }
}
