using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>What the chip is given: <see cref="SensorSetup"/>, <see cref="SensorStart"/> and <see cref="Nano.Storage.RecordStore"/>.</summary>
    [TestClass]
    public class SetupTests
    {
        // Word 2 holds RES 2 for each axis (0x0540), and the filter from bit 2.
        [TestMethod]
        public void TheEncoderOwnsTheGainTheResolutionAndTheInterval()
        {
            Fixture fixture = new();
            SensorSetup setup = new(fixture.Sensor);
            setup.Apply(Gain.Level3);
            ExpectWords(fixture, 0x003C, 0x0554);

            fixture.Configure(settings =>
            {
                settings.Filter = DigitalFilter.Filter3;
                settings.Oversampling = Oversampling.Osr1;
                settings.BurstIntervalMilliseconds = 40;
                settings.Gain = Gain.Level7;
            });
            Assert.IsTrue(setup.Filter == DigitalFilter.Filter3);

            setup.Apply(Gain.Level1, shortestFilter: true);
            ExpectWords(fixture, 0x001C, 0x0548);
            setup.Apply(Gain.Level1);
            ExpectWords(fixture, 0x001C, 0x054D);
            setup.SetGain(Gain.Level6);
            ExpectWords(fixture, 0x006C, 0x054D);

            Assert.IsFalse(setup.ApplyBaseSettings());
            ExpectWords(fixture, 0x005C, 0x02B4);
            setup.Apply(Gain.Level1);
            ExpectWords(fixture, 0x001C, 0x054D);

            setup.RestoreDefaults();
            setup.Apply(Gain.Level1);
            ExpectWords(fixture, 0x001C, 0x0554);
        }

        [TestMethod]
        public void TheAnalogTrimStays()
        {
            Fixture fixture = new();
            fixture.Memory.Preload(0, 0x007C | Mlx90393Settings.AnalogTrim);

            new SensorSetup(fixture.Sensor).Apply(Gain.Level0);

            ExpectWords(fixture, 0x000C | Mlx90393Settings.AnalogTrim, 0x0554);
        }

        [TestMethod]
        public void BaseSettingsAreStoredOnlyIfAWordDiffers()
        {
            for (int differing = 0; differing <= 3; differing++)
            {
                Spindle spindle = new(0);
                spindle.Fixture.Memory.Preload(0, differing == 0 ? 0x007C : 0x005C);
                spindle.Fixture.Memory.Preload(1, differing == 1 ? 1 : 0);
                spindle.Fixture.Memory.Preload(2, differing == 2 ? 0x02B0 : 0x02B4);
                spindle.Encoder.StoresBaseSettings = true;

                spindle.Encoder.Update();

                Assert.AreEqual(differing < 3 ? 1 : 0, spindle.Fixture.Memory.StoreCount);
                Assert.AreEqual(differing < 3 ? 1 : 0, spindle.Count(RotaryNotice.SettingsStored));
            }
        }

        [TestMethod]
        public void AnotherIdOrAnotherRecordIsAnotherSensor()
        {
            Row(0, 0, false);
            Row(99, 0, true);
            Row(0, 7, true);

            static void Row(int serialNumber, int word, bool isNew) => Table.Row(serialNumber, word).Check(() =>
            {
                Spindle spindle = new(0, 50);
                spindle.Encoder.Zero = 20;
                spindle.Read();
                spindle.Fixture.Chip.Unplug();
                spindle.Read();
                spindle.Fixture.Chip.Traits.SerialNumber += serialNumber;
                spindle.Fixture.Memory.Preload(0x11, word);

                spindle.Fixture.Chip.Plug();
                spindle.Read(6);

                Assert.AreEqual(isNew ? 2 : 1, spindle.Count(RotaryNotice.SensorFound));
                spindle.ExpectAngle(isNew ? 50 : 30);
            });
        }

        [TestMethod]
        public void ASensorThatFailsInTheStoreIsAFault()
        {
            Spindle spindle = new(0);
            spindle.Encoder.StoresBaseSettings = true;
            spindle.Fixture.Memory.Stored += spindle.Fixture.Chip.Unplug;

            spindle.Read();

            Assert.IsTrue(spindle.Reading.Status == RotaryStatus.Fault && spindle.Encoder.Fault.Error == Mlx90393Error.NoAnswer);
            Assert.AreEqual(0, spindle.Count(RotaryNotice.SettingsNotStored));
        }

        private static void ExpectWords(Fixture fixture, int word0, int word2)
        {
            Assert.AreEqual(word0, fixture.Memory.GetRam(0));
            Assert.AreEqual(0, fixture.Memory.GetRam(1));
            Assert.AreEqual(word2, fixture.Memory.GetRam(2));
        }
    }
}
