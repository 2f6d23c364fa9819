using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sensor
{
    /// <summary>The settings and the words in RAM and in NVRAM.</summary>
    [TestClass]
    public class MemoryTests
    {
        [TestMethod]
        public void OnlyWhatWasStoredSurvivesAReset()
        {
            Row(false);
            Row(true);

            static void Row(bool spi) => Table.Row(spi).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Sensor.WriteRegister(0x0A, 0xCAFE);
                f.Sensor.Store();
                f.Sensor.WriteRegister(0x0A, 0xF00D);
                f.Configure(s => s.Gain = Gain.Level0);

                f.Sensor.Reset();

                Assert.AreEqual(0xCAFE, (int)f.Sensor.ReadRegister(0x0A));
                Assert.AreEqual(0x007C, (int)f.Sensor.ReadRegister(0));
                Assert.AreEqual(0x0008, (int)f.Sensor.ReadRegister(2));
                Assert.AreEqual(1, f.Memory.StoreCount);
            });
        }

        [TestMethod]
        public void StoredSettingsNeedNoCheckAfterEachRead()
        {
            Fixture f = Fixture.Started();
            f.Sensor.Store();
            f.Wire.Record();

            f.Sensor.Read();

            Assert.IsTrue(f.Sensor.VerifiesEachRead);
            Assert.AreEqual("3F 4F", f.Wire.Commands);
        }

        [TestMethod]
        public void AUsedChipKeepsWhatWorksAndIsRepairedInRamOnly()
        {
            // A coil left on; an unknown HALLCONF; compensation at RES 2; compensation with no offsets; nothing to repair.
            Row(0x017C, 0x0000, 0x0008, "007C 0000 0008 0000");
            Row(0x8055, 0x0000, 0x0008, "805C 0000 0008 0000");
            Row(0x007C, 0x0400, 0x0408, "007C 0000 0408 0000");
            Row(0x007C, 0x0400, 0x0028, "007C 0400 0028 8000");
            Row(0x805C, 0xE180, 0x01E5, "805C E180 01E5 0000");
            Row(0x0000, 0x0000, 0x0000, "0000 0000 0000 0000");

            static void Row(int word0, int word1, int word2, string expected) => Table.Row(word0, word1, word2, expected).Check(() =>
            {
                Fixture f = new();
                f.Memory.Preload(0, word0);
                f.Memory.Preload(1, word1);
                f.Memory.Preload(2, word2);

                f.ExpectTruth(f.Sensor.Read());

                Assert.AreEqual(expected, Word(f, 0) + " " + Word(f, 1) + " " + Word(f, 2) + " " + Word(f, 6));
                Assert.AreEqual(0, f.Memory.StoreCount);
            });
        }

        [TestMethod]
        public void SettingsFromAnotherSensorLeaveTheTrimUnlessItWasEdited()
        {
            Mlx90393Settings settings = Fixture.Started().Sensor.GetSettings();
            settings.Gain = Gain.Level1;
            Fixture f = new();
            f.Memory.Preload(0, 0x727C);
            f.Memory.Preload(3, 0x5745);

            f.Sensor.Configure(settings);
            Assert.AreEqual("721C 5745", Word(f, 0) + " " + Word(f, 3));

            settings.HotDrift = 0x67;
            settings.Gain = Gain.Level2;
            f.Sensor.Configure(settings);
            Assert.AreEqual("6734", Word(f, 3));

            settings.ColdDrift = 0x21;
            f.Sensor.Configure(settings);
            Assert.AreEqual("6721", Word(f, 3));

            f.Sensor.WriteRegister(3, 0x1122);
            Assert.AreEqual("1122", Word(f, 3));
        }

        [TestMethod]
        public void SettingsAreCopies()
        {
            Fixture f = Fixture.Started();
            Mlx90393Settings settings = f.Sensor.GetSettings();
            settings.Gain = Gain.Level1;
            Assert.AreEqual(7, (int)f.Sensor.GetSettings().Gain);

            f.Sensor.Configure(settings);
            settings.Gain = Gain.Level2;

            Assert.AreEqual(1, (int)f.Sensor.GetSettings().Gain);
        }

        private static string Word(Fixture f, int address) => f.Memory.GetRam(address).ToString("X4");
    }
}
