using System;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sensor
{
    /// <summary>What is refused is refused before anything is sent, so a running mode goes on.</summary>
    [TestClass]
    public class GuardTests
    {
        [TestMethod]
        public void AHarmfulWriteIsRefused()
        {
            Row(false, -1, 0, "factory");
            Row(false, 0x20, 0, "factory");
            Row(true, 0x3F, 0, "factory");
            Row(false, 0, 0x0075, "HALLCONF");
            Row(false, 1, 0x4000, "lock out");
            Row(true, 1, 0x6000, "lock out");

            static void Row(bool spi, int address, int value, string reason) => Table.Row(spi, address, value, reason).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Sensor.StartBurst(Channels.All);

                Assert.Contains(reason, f.ExpectRefusal(typeof(ArgumentException), () => f.Sensor.WriteRegister(address, (ushort)value)).Message);

                f.ExpectNext();
            });
        }

        [TestMethod]
        public void TheBusInUseCanBeSelected()
        {
            Row(false, 0x6000);
            Row(true, 0x4000);
            Row(true, 0x2000);

            static void Row(bool spi, int word) => Table.Row(spi, word).Check(() =>
            {
                Fixture f = Fixture.Started(spi);

                f.Sensor.WriteRegister(1, (ushort)word);

                Assert.AreEqual(word, f.Memory.GetRam(1));
            });
        }

        [TestMethod]
        public void BadArgumentsAreRefusedEvenBeforeStartUp()
        {
            Fixture f = new();
            Mlx90393Sensor s = f.Sensor;
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.ReadRegister(-1));
            Assert.Contains("address must be from 0 to 63.", f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.ReadRegister(0x40)).Message);
            f.ExpectRefusal(typeof(ArgumentException), () => s.Read(Channels.None));
            f.ExpectRefusal(typeof(ArgumentException), () => s.StartBurst((Channels)16));
            f.ExpectRefusal(typeof(ArgumentException), () => s.StartTrigger(Channels.None));
            f.ExpectRefusal(typeof(ArgumentException), () => s.StartWakeOnChange(Channels.None, 1, 1, 1));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.StartWakeOnChange(Channels.X, -1, 1, 1));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.StartWakeOnChange(Channels.X, 1, double.NaN, 1));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.StartWakeOnChange(Channels.X, 1, 1, double.PositiveInfinity));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.StartWakeOnChange(Channels.X, 200_001, 1, 1));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.StartWakeOnChange(Channels.X, 1, 200_001, 1));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => s.StartWakeOnChange(Channels.X, 1, 1, 1001));
            f.ExpectRefusal(typeof(ArgumentNullException), () => s.Read(Channels.All, null));
            f.ExpectRefusal(typeof(ArgumentNullException), () => s.Configure(null));
            f.ExpectRefusal(typeof(InvalidOperationException), () => s.TryRead(f.Result, 0));
        }

        [TestMethod]
        public void BadArgumentsToARunningReadAreRefused()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            f.ExpectNext();

            f.ExpectRefusal(typeof(ArgumentNullException), () => f.Sensor.TryRead(null, 0));
            f.ExpectRefusal(typeof(ArgumentOutOfRangeException), () => f.Sensor.TryRead(f.Result, -1));
        }

        [TestMethod]
        public void ASensorNeedsABusAndAUsableClock()
        {
            Rig rig = new Fixture().Rig;
            Expect.Throws(typeof(ArgumentNullException), () => _ = new Mlx90393Sensor(null, null, rig.Clock));
            Expect.Throws(typeof(ArgumentNullException), () => _ = new Mlx90393Sensor(rig.Bus, null, null));
            Expect.Throws(typeof(ArgumentException), () => _ = new Mlx90393Sensor(rig.Bus, null, new ScriptedBus { Resolution = 0 }));
            Expect.Throws(typeof(ArgumentException), () => _ = new Mlx90393Sensor(rig.Bus, null, new ScriptedBus { SleepStep = 0 }));
        }

        [TestMethod]
        public void TheTriggerAndTheSecondInterruptExcludeEachOther()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartTrigger(Channels.All);
            Assert.Contains("SecondInterrupt", f.ExpectRefusal(typeof(InvalidOperationException), () => f.Configure(s => s.SecondInterrupt = true)).Message);

            f.Sensor.StartBurst(Channels.All);
            f.Configure(s => s.SecondInterrupt = true);
            f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.StartTrigger(Channels.All));
            f.ExpectNext();
        }

        [TestMethod]
        public void ARecallThatRulesOutTheRunningModeSaysSo()
        {
            Fixture f = new();
            f.Memory.Preload(1, 0x8000);
            f.Configure(s => s.SecondInterrupt = false);
            f.Sensor.StartTrigger(Channels.All);

            Expect.Throws(typeof(InvalidOperationException), f.Sensor.Recall);
        }

        [TestMethod]
        public void ASharedThresholdNeedsEqualResolutions()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartWakeOnChange(Channels.XY, 15, 0, 0);
            Assert.Contains("same resolution", f.ExpectRefusal(typeof(InvalidOperationException), () => f.Configure(s => s.ResolutionY = Resolution.Res1)).Message);

            f.Sensor.StartWakeOnChange(Channels.X, 15, 0, 0);
            f.Configure(s => s.ResolutionY = Resolution.Res1);
            f.ExpectRefusal(typeof(InvalidOperationException), () => f.Sensor.StartWakeOnChange(Channels.XY, 30, 0, 0));

            f.Sensor.ReadRegister(0);
            Assert.AreEqual(100, f.Memory.GetRam(7));
        }
    }
}
