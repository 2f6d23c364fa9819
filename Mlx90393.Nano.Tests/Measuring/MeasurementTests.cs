using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Measuring
{
    [TestClass]
    public class MeasurementTests
    {
        [TestMethod]
        public void AChannelThatWasNotMeasuredHasNoValue()
        {
            Row(false);
            Row(true);

            static void Row(bool spi) => Table.Row(spi).Check(() =>
            {
                Measurement result = Fixture.Started(spi).Sensor.Read(Channels.Y);

                Expect.Throws(typeof(InvalidOperationException), () => _ = result.X);
                Expect.Throws(typeof(InvalidOperationException), () => _ = result.Z);
                Expect.Throws(typeof(InvalidOperationException), () => _ = result.Temperature);
                Expect.Throws(typeof(InvalidOperationException), () => _ = new Measurement().Y);
                Assert.IsFalse(new Measurement().IsClipped);
            });
        }

        [TestMethod]
        public void EveryWaitModeGivesTheField()
        {
            for (WaitMode mode = WaitMode.Automatic; mode <= WaitMode.Timing; mode++)
            {
                Row(mode, true);
                Row(mode, false);
            }

            static void Row(WaitMode mode, bool pin) => Table.Row((int)mode, pin).Check(() =>
            {
                Fixture f = Fixture.Started(pin: pin);
                f.Sensor.WaitMode = mode;
                f.ExpectTruth(f.Sensor.Read());
                f.Sensor.StartBurst(Channels.All);
                f.ExpectNext();
                f.ExpectNext();
            });
        }

        [TestMethod]
        public void AWarmChipReadsLowUnlessThatIsCompensated()
        {
            Fixture f = Fixture.Started();
            f.Chip.Celsius = 75;
            Expect.Between(0.7 * f.Field.Z, 0.9 * f.Field.Z, f.Sensor.Read(Channels.Z).Z);

            f.Sensor.CompensatesTemperature = true;

            f.ExpectTruth(f.Sensor.Read(Channels.XYZ));
        }

        [TestMethod]
        public void AResultKeepsTheScaleThatItWasTakenWith()
        {
            Fixture f = Fixture.Started();
            Measurement earlier = f.Sensor.Read();

            f.Sensor.WriteRegister(2, 0x0568);

            f.ExpectTruth(f.Sensor.Read());
            f.ExpectTruth(earlier);
        }

        [TestMethod]
        public void AReadThatGivesNothingEmptiesTheObject()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            f.ExpectNext();
            Assert.IsFalse(f.Sensor.TryRead(f.Result, 0));
            Assert.AreEqual(0, (int)f.Result.Channels);

            f.ExpectNext();
            f.Chip.Unplug();
            Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.Read(Channels.All, f.Result));
            Assert.AreEqual(0, (int)f.Result.Channels);
        }

        [TestMethod]
        public void AnyAxisAtTheEndOfItsRangeIsClipped()
        {
            Row(14_000, 0, 0, true);
            Row(0, -14_000, 0, true);
            Row(0, 0, 22_000, true);
            Row(12_800, -12_800, 20_700, false);

            static void Row(int x, int y, int z, bool clipped) => Table.Row(x, y, z, clipped).Check(() =>
            {
                Fixture f = new(field: new Simulator.FixedField(x, y, z));

                Assert.AreEqual(clipped, f.Sensor.Read().IsClipped);
            });
        }

        [TestMethod]
        public void AClippedAxisHasNoValueAndTheOthersKeepTheirs()
        {
            Measurement result = new Fixture(field: new Simulator.FixedField(1000, -14_000, 2000)).Sensor.Read();

            Assert.IsTrue(Expect.Throws(typeof(InvalidOperationException), () => _ = result.Y).Message.IndexOf("gain") > 0);
            Expect.Field(1000, result.X, 1);
            Expect.Field(2000, result.Z, 1);
        }

        [TestMethod]
        public void CompensationHoldsTheScaleAndSubtractsTheOffsets()
        {
            Row(-20);
            Row(85);

            static void Row(int celsius) => Table.Row(celsius).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Chip.Celsius = 35;
                f.Chip.Traits.OffsetY = 200 * 0.1573;
                f.Configure(s =>
                {
                    s.TemperatureCompensation = true;
                    s.OffsetY = 200;
                });
                f.ExpectTruth(f.Sensor.Read());

                f.Chip.Celsius = celsius;
                Measurement result = f.Sensor.Read(Channels.X | Channels.Z);

                f.ExpectTruth(result, Channels.X | Channels.Z);
            });
        }

        [TestMethod]
        public void TheSelfTestGivesTheCoilsFieldAndChangesNothing()
        {
            // The second field is so near the end of RES 0 that the coil takes it across.
            Row(false, 3600);
            Row(true, -7900);

            static void Row(bool spi, int z) => Table.Row(spi, z).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Field.Z = z;
                f.Configure(s => s.TemperatureCompensation = !spi);
                f.Sensor.StartTrigger(Channels.X);

                Expect.Near(-100, f.Sensor.SelfTest(), 1);

                Assert.AreEqual(0x007C, f.Memory.GetRam(0));
                Assert.AreEqual(spi ? 0 : 0x0400, f.Memory.GetRam(1) & 0x0C00);
                Assert.AreEqual(0x0008, f.Memory.GetRam(2));
            });
        }

        [TestMethod]
        public void ASelfTestThatFailsLeavesNoCoilOnForTheNextRead()
        {
            Fixture f = Fixture.Started();
            f.Wire.Spoil(0x48, Glitch.LostReply);
            Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.SelfTest());
            f.ExpectTruth(f.Sensor.Read());

            f.Field.Z = 30_000;
            Assert.Contains("too strong", Expect.Throws(typeof(InvalidOperationException), () => f.Sensor.SelfTest()).Message);
            f.Field.Z = 0;
            f.ExpectTruth(f.Sensor.Read());
        }
    }
}
