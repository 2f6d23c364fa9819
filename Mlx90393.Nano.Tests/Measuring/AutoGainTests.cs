using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Measuring
{
    [TestClass]
    public class AutoGainTests
    {
        [TestMethod]
        public void AnyFieldIsRightAtOnceAndTheGainThenRests()
        {
            // At RES 2, 15,500 counts are 9.3 mT on X and Y and 15.0 mT on Z at gain 7, and five times that at gain 0.
            Row(50, 0, 0, 7);
            Row(0, -20_000, 0, 3);
            Row(0, 0, 20_000, 6);
            Row(30_000, 30_000, -20_000, 0);
            Row(60_000, 0, 0, 0);

            static void Row(int x, int y, int z, int gain) => Table.Row(x, y, z, gain).Check(() =>
            {
                Fixture f = Fixture.Started();
                AutoGain auto = new(f.Sensor);
                f.Field.X = x;
                f.Field.Y = y;
                f.Field.Z = z;
                f.Configure(s => s.Gain = x == 50 ? Gain.Level0 : Gain.Level7);

                auto.Read(Channels.XYZ, f.Result);
                Expect.Field(x, f.Result.X, 3);
                Expect.Field(y, f.Result.Y, 3);
                Expect.Field(z, f.Result.Z, 5);
                Assert.IsFalse(f.Result.IsClipped);
                f.Wire.Record();
                auto.Read(Channels.XYZ, f.Result);

                Assert.AreEqual(gain, f.Memory.GetRam(0) >> 4);
                Assert.DoesNotContains("60", f.Wire.Commands);
                Assert.AreEqual(0, f.Memory.StoreCount);
            });
        }

        [TestMethod]
        public void AFieldBeyondTheChipIsMarkedClipped()
        {
            Fixture f = Fixture.Started();
            AutoGain auto = new(f.Sensor);
            f.Field.Y = -70_000;
            auto.Read(Channels.XY, f.Result);
            f.Wire.Record();

            auto.Read(Channels.XY, f.Result);

            Assert.IsTrue(f.Result.IsClipped);
            Assert.AreEqual("36 46 5000 5008", f.Wire.Commands);
        }

        [TestMethod]
        public void OnlyMeasuredAxesMoveTheGain()
        {
            Fixture f = Fixture.Started();
            f.Configure(s => s.Gain = Gain.Level2);
            f.Field.Y = 60_000;
            AutoGain auto = new(f.Sensor);

            auto.Read(Channels.Temperature, f.Result);
            Assert.AreEqual(0x002C, f.Memory.GetRam(0));

            auto.Read(Channels.X, f.Result);
            Assert.AreEqual(0x007C, f.Memory.GetRam(0));
        }

        [TestMethod]
        public void AResolutionThatCanWrapIsTakenBack()
        {
            Fixture f = Fixture.Started();
            AutoGain auto = new(f.Sensor);
            auto.Read(Channels.All, f.Result);
            f.Configure(s => s.ResolutionX = Resolution.Res0);
            f.Field.X = 6000;

            auto.Read(Channels.All, f.Result);

            f.ExpectTruth(f.Result);
        }

        [TestMethod]
        public void SoIsOneThatAFailedResetLeavesUnknown()
        {
            Fixture f = new();
            f.Memory.Preload(2, 0x0008);
            AutoGain auto = new(f.Sensor);
            auto.Read(Channels.All, f.Result);
            f.Chip.Unplug();
            Expect.Error(Mlx90393Error.NoAnswer, f.Sensor.Reset);
            Expect.Error(Mlx90393Error.NoAnswer, () => auto.Read(Channels.All, f.Result));
            Assert.AreEqual(0, (int)f.Result.Channels);
            f.Chip.Plug();
            f.Field.X = 6000;

            auto.Read(Channels.All, f.Result);

            f.ExpectTruth(f.Result);
        }

        [TestMethod]
        public void CompensationAndBadArgumentsAreRefused()
        {
            Fixture f = Fixture.Started();
            AutoGain auto = new(f.Sensor);
            f.ExpectRefusal(typeof(ArgumentNullException), () => auto.Read(Channels.All, null));
            f.ExpectRefusal(typeof(ArgumentException), () => auto.Read(Channels.None, f.Result));
            f.ExpectRefusal(typeof(ArgumentNullException), () => _ = new AutoGain(null));

            f.Configure(s => s.TemperatureCompensation = true);

            Assert.Contains("compensation", f.ExpectRefusal(typeof(ArgumentException), () => auto.Read(Channels.All, f.Result)).Message);
        }
    }
}
