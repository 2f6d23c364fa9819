using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.FieldCases
{
    /// <summary>Wrong numbers that users of other drivers have reported.</summary>
    [TestClass]
    public class DecodingCases
    {
        [TestMethod]
        public void Sign()
        {
            Measurement result = Decode(Fixture.Started(), Channels.XYZ, "02F8D6FE2B04B4");

            Expect.Field(-275.1, result.X);
            Expect.Field(-70.35, result.Y);
            Expect.Field(291.4, result.Z);
        }

        [TestMethod]
        public void ZeroPointByResolution()
        {
            Row(0, "FFFF", -150);
            Row(1, "FFFF", -300);
            Row(2, "8000", 0);
            Row(2, "7FFF", -600);
            Row(3, "4000", 0);
            Row(3, "3FFF", -1200);

            static void Row(int resolution, string word, int nanotesla) => Table.Row(resolution, word, nanotesla).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Configure(s => s.ResolutionX = (Resolution)resolution);

                Expect.Field(nanotesla / 1000.0, Decode(f, Channels.X, "00" + word).X);
            });
        }

        [TestMethod]
        public void ScaleByHallConfiguration()
        {
            Row(0xC, 150, 242);
            Row(0x0, 196, 316);

            static void Row(int hall, int x, int z) => Table.Row(hall, x, z).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Configure(s => s.HallConfiguration = (HallConfiguration)hall);

                Measurement result = Decode(f, Channels.X | Channels.Z, "0103E803E8");

                Expect.Field(x, result.X);
                Expect.Field(z, result.Z);
            });
        }

        [TestMethod]
        public void ForbiddenFilterIsRefusedUnlessTwoPhase()
        {
            Row(0x0000);
            Row(0x0004);
            Row(0x0001);

            static void Row(int word) => Table.Row(word).Check(() =>
            {
                Fixture f = Fixture.Started();
                Assert.Contains("OSR", f.ExpectRefusal(typeof(ArgumentException), () => f.Sensor.WriteRegister(2, (ushort)word)).Message);

                f.Configure(s => s.HallConfiguration = HallConfiguration.TwoPhase);
                f.Sensor.WriteRegister(2, (ushort)word);

                Assert.AreEqual(word, f.Memory.GetRam(2));
                f.ExpectTruth(f.Sensor.Read());
            });
        }

        [TestMethod]
        public void ForbiddenFilterOfAFactoryNewChipIsReplaced()
        {
            Fixture f = new();

            f.ExpectTruth(f.Sensor.Read());

            Assert.AreEqual(0x0554, f.Memory.GetRam(2));
            Assert.AreEqual(0, f.Memory.StoreCount);
        }

        [TestMethod]
        public void OffsetsWithCompensation()
        {
            Fixture f = Fixture.Started();

            f.Configure(s => s.TemperatureCompensation = true);

            for (int address = 4; address <= 6; address++)
            {
                Assert.AreEqual(0x8000, f.Memory.GetRam(address));
            }

            Measurement result = Decode(f, Channels.XY, "0180008064");
            Expect.Field(0, result.X);
            Expect.Field(15.73, result.Y);
        }

        [TestMethod]
        public void CompensationWithResolution2Or3IsRefused()
        {
            Row(0x0048);
            Row(0x0188);
            Row(0x0408);

            static void Row(int word) => Table.Row(word).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Sensor.WriteRegister(2, (ushort)word);

                Assert.Contains("RES 0 or 1", f.ExpectRefusal(typeof(ArgumentException), () => f.Configure(s => s.TemperatureCompensation = true)).Message);
            });
        }

        [TestMethod]
        public void FieldMasks()
        {
            Row(3, 0, 0x181F);
            Row(1, 0, 0x081F);
            Row(0, 3, 0x07FF);

            static void Row(int osr2, int resolution, int word) => Table.Row(osr2, resolution, word).Check(() =>
            {
                Fixture f = new();
                f.Memory.Preload(2, 0x001F);

                f.Configure(s =>
                {
                    s.TemperatureOversampling = (Oversampling)osr2;
                    s.SetResolution((Resolution)resolution);
                });

                Assert.AreEqual(word, f.Memory.GetRam(2));
            });
        }

        [TestMethod]
        public void FieldMasksKeepTheFactoryTrim()
        {
            Fixture f = new();
            f.Memory.Preload(0, 0x727C);

            f.Configure(s => s.Gain = Gain.Level2);
            Assert.AreEqual(0x722C, f.Memory.GetRam(0));

            f.Sensor.WriteRegister(0, 0x8C5C);
            Assert.AreEqual(0x725C, f.Memory.GetRam(0));
        }

        [TestMethod]
        public void WriteFraming()
        {
            Fixture f = Fixture.Started();
            f.Wire.Record();

            f.Sensor.WriteRegister(2, 0x1234);

            Assert.Contains(" 60123408 5008 ", f.Wire.Commands);
        }

        [TestMethod]
        public void StaleCachedSettings()
        {
            Row(false);
            Row(true);

            static void Row(bool recall) => Table.Row(recall).Check(() =>
            {
                Fixture f = new(pin: false);
                f.Memory.Preload(2, 0x01E5);
                f.Sensor.WriteRegister(2, 0x001C);
                f.ExpectTruth(f.Sensor.Read());

                (recall ? new Action(f.Sensor.Recall) : f.Sensor.Reset)();
                f.Sensor.Stop();

                // OSR 1 and filter 1 make 680 + 259 + 3 × 579 µs, where filter 7 took 26 ms.
                long start = f.Clock.Time;
                f.ExpectTruth(f.Sensor.Read());
                Expect.Between(2676, 3800, f.Clock.Time - start);
                Assert.AreEqual(0x01E5, f.Memory.GetRam(2));
            });
        }

        [TestMethod]
        public void AnyChannelSubset()
        {
            Row(false);
            Row(true);

            static void Row(bool spi) => Table.Row(spi).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                for (int mask = 1; mask <= 15; mask++)
                {
                    f.Sensor.Read((Channels)mask, f.Result);
                    f.ExpectTruth(f.Result, (Channels)mask);
                }
            });
        }

        [TestMethod]
        public void TemperatureFromThePartsReference()
        {
            Row(0xB668, 2500);
            Row(0xB665, 2507);

            static void Row(int reference, int hundredths) => Table.Row(reference, hundredths).Check(() =>
            {
                Fixture f = new();
                f.Memory.Preload(0x24, reference);

                Expect.Near(hundredths / 100.0, Decode(f, Channels.Temperature, "00B4A4").Temperature, 0.005);
            });
        }

        private static Measurement Decode(Fixture f, Channels channels, string reply)
        {
            f.Forge(0x40 | (int)channels, reply);
            return f.Sensor.Read(channels);
        }
    }
}
