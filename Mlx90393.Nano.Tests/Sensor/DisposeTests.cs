using System;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sensor
{
    [TestClass]
    public class DisposeTests
    {
        [TestMethod]
        public void TheChipIsLeftIdleAndThePinUnwatched()
        {
            Row(0);
            Row(1);
            Row(2);
            Row(3);

            static void Row(int mode) => Table.Row(mode).Check(() =>
            {
                Fixture f = Fixture.Started();
                Mlx90393Sensor s = f.Sensor;
                s.WaitMode = WaitMode.Sleep;
                s.Read();
                Assert.IsTrue(f.Rig.IntPin.IsListening);
                Action[] starts =
                {
                    () => s.StartSingle(Channels.All), () => s.StartBurst(Channels.All),
                    () => s.StartWakeOnChange(Channels.All, 1, 1, 1), () => s.StartTrigger(Channels.All),
                };
                starts[mode]();

                s.Dispose();

                f.PulseTrigger();
                Assert.AreEqual((int)ChipMode.Idle, (int)f.Chip.Mode);
                Assert.IsFalse(f.Chip.IsIntHigh || f.Rig.IntPin.IsListening);
                Assert.IsTrue(f.Rig.Bus.IsDisposed);
            });
        }

        [TestMethod]
        public void AnUnusedSensorSendsNothingAndDisposesOnlyABusThatItOwns()
        {
            Row(false);
            Row(true);

            static void Row(bool owns) => Table.Row(owns).Check(() =>
            {
                Rig rig = new Fixture().Rig;
                Mlx90393Sensor sensor = new(rig.Bus, null, rig.Clock, owns);

                sensor.Dispose();

                Expect.Throws(typeof(ObjectDisposedException), sensor.Stop);
                Assert.AreEqual(owns, rig.Bus.IsDisposed);
                Assert.AreEqual(0, rig.Bus.TransferCount);
            });
        }

        [TestMethod]
        public void ADeadChipOrBusDoesNotPreventTheRelease()
        {
            Row(false);
            Row(true);

            static void Row(bool busThrows) => Table.Row(busThrows).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Sensor.StartBurst(Channels.All);
                f.Wire.BeforeCommand = command => busThrows ? throw new ObjectDisposedException("bus") : Glitch.LostCommand;

                f.Sensor.Dispose();

                Assert.IsTrue(f.Rig.Bus.IsDisposed);
            });
        }

        [TestMethod]
        public void EveryLaterCallIsRefused()
        {
            Fixture f = Fixture.Started();
            Mlx90393Sensor s = f.Sensor;
            Mlx90393Settings settings = s.GetSettings();
            s.StartBurst(Channels.All);
            f.ExpectNext();
            s.Dispose();
            s.Dispose();
            Action[] calls =
            {
                () => s.TryRead(f.Result, 0), () => s.Read(), () => s.StartBurst(Channels.X), () => s.StartTrigger(Channels.X),
                () => s.GetSettings(), () => s.Configure(settings), () => s.ReadRegister(0), () => s.WriteRegister(0x0A, 0),
                () => s.SelfTest(), () => _ = s.Id, s.Stop, s.Store, s.Recall, s.Reset,
            };

            foreach (Action call in calls)
            {
                f.ExpectRefusal(typeof(ObjectDisposedException), call);
            }
        }
    }
}
