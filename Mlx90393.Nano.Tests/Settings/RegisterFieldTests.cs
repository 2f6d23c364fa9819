using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Settings
{
    /// <summary>Each property against its bits in datasheet figure 23.</summary>
    [TestClass]
    public class RegisterFieldTests
    {
        [TestMethod]
        public void AFieldHasItsOwnBitsAndNoOthers()
        {
            Row("Gain", 7, 0, 0x0070);
            Row("HallConfiguration", 15, 0, 0x000F);
            Row("ZSeries", 1, 0, 0x0080);
            Row("SelfTestCoil", 1, 0, 0x0100);
            Row("BurstIntervalMilliseconds", 1260, 1, 0x003F);
            Row("TriggerChannels", 15, 1, 0x03C0);
            Row("TemperatureCompensation", 1, 1, 0x0400);
            Row("ExternalTrigger", 1, 1, 0x0800);
            Row("DifferentialWake", 1, 1, 0x1000);
            Row("BusSelection", 3, 1, 0x6000);
            Row("SecondInterrupt", 1, 1, 0x8000);
            Row("Oversampling", 3, 2, 0x0003);
            Row("Filter", 7, 2, 0x001C);
            Row("ResolutionX", 3, 2, 0x0060);
            Row("ResolutionY", 3, 2, 0x0180);
            Row("ResolutionZ", 3, 2, 0x0600);
            Row("TemperatureOversampling", 3, 2, 0x1800);
            Row("ColdDrift", 255, 3, 0x00FF);
            Row("HotDrift", 255, 3, 0xFF00);

            static void Row(string field, int largest, int address, int mask) => Table.Row(field, largest, address, mask).Check(() =>
            {
                Mlx90393Settings zeros = Filled(0);
                Mlx90393Settings ones = Filled(0xFFFF);

                Assert.AreEqual(largest, Set(zeros, field, largest));
                Assert.AreEqual(0, Set(ones, field, 0));

                for (int word = 0; word < 10; word++)
                {
                    Assert.AreEqual(word == address ? mask : 0, zeros.Words[word]);
                    Assert.AreEqual(word == address ? 0xFFFF - mask : 0xFFFF, ones.Words[word]);
                }
            });
        }

        [TestMethod]
        public void AValueIsCodedAsTheDatasheetSays()
        {
            Row("OffsetX", 200, 4, 0x80C8);
            Row("OffsetY", -32767, 5, 0x0001);
            Row("OffsetZ", 32767, 6, 0xFFFF);
            Row("OffsetX", 0, 4, 0x8000);
            Row("BurstIntervalMilliseconds", 20, 1, 0x0001);
            Row("BusSelection", 2, 1, 0x4000);

            static void Row(string field, int value, int address, int word) => Table.Row(field, value, address, word).Check(() =>
            {
                Mlx90393Settings settings = Filled(0);

                Assert.AreEqual(value, Set(settings, field, value));
                Assert.AreEqual(word, settings.Words[address]);
            });
        }

        [TestMethod]
        public void AValueThatDoesNotFitIsRefused()
        {
            Row("Gain", 8);
            Row("Gain", -1);
            Row("Filter", 8);
            Row("ResolutionY", 4);
            Row("TriggerChannels", 16);
            Row("HotDrift", 256);
            Row("OffsetX", 32768);
            Row("OffsetZ", -32768);

            static void Row(string field, int value) => Table.Row(field, value).Check(() =>
            {
                Mlx90393Settings settings = Filled(0);

                Expect.Throws(typeof(ArgumentOutOfRangeException), () => Set(settings, field, value));

                CollectionAssert.AreEqual(new int[10], settings.Words);
            });
        }

        [TestMethod]
        public void AnIntervalThatTheChipLacksIsRefused()
        {
            Row(-20);
            Row(30);
            Row(1280);

            static void Row(int milliseconds) => Table.Row(milliseconds).Check(() =>
                Assert.Contains("steps of 20", Expect.Throws(typeof(ArgumentException), () => Filled(0).BurstIntervalMilliseconds = milliseconds).Message));
        }

        [TestMethod]
        public void CommMode1AlsoMeansEitherBus() => Assert.AreEqual((int)BusSelection.Either, (int)Filled(0x2000).BusSelection);

        [TestMethod]
        public void TheFactorysOffsetReadsAsNone() => Assert.AreEqual(0, Filled(0).OffsetY);

        private static Mlx90393Settings Filled(int word) => new(new[] { word, word, word, word, word, word, word, word, word, word });

        /// <summary>Sets a property, and returns what it then reads.</summary>
        private static int Set(Mlx90393Settings s, string field, int value)
        {
            bool on = value != 0;
            if (field == "Gain") { s.Gain = (Gain)value; return (int)s.Gain; }
            if (field == "HallConfiguration") { s.HallConfiguration = (HallConfiguration)value; return (int)s.HallConfiguration; }
            if (field == "ZSeries") { s.ZSeries = on; return s.ZSeries ? 1 : 0; }
            if (field == "SelfTestCoil") { s.SelfTestCoil = on; return s.SelfTestCoil ? 1 : 0; }
            if (field == "BurstIntervalMilliseconds") { s.BurstIntervalMilliseconds = value; return s.BurstIntervalMilliseconds; }
            if (field == "TriggerChannels") { s.TriggerChannels = (Channels)value; return (int)s.TriggerChannels; }
            if (field == "TemperatureCompensation") { s.TemperatureCompensation = on; return s.TemperatureCompensation ? 1 : 0; }
            if (field == "ExternalTrigger") { s.ExternalTrigger = on; return s.ExternalTrigger ? 1 : 0; }
            if (field == "DifferentialWake") { s.DifferentialWake = on; return s.DifferentialWake ? 1 : 0; }
            if (field == "BusSelection") { s.BusSelection = (BusSelection)value; return (int)s.BusSelection; }
            if (field == "SecondInterrupt") { s.SecondInterrupt = on; return s.SecondInterrupt ? 1 : 0; }
            if (field == "Oversampling") { s.Oversampling = (Oversampling)value; return (int)s.Oversampling; }
            if (field == "Filter") { s.Filter = (DigitalFilter)value; return (int)s.Filter; }
            if (field == "ResolutionX") { s.ResolutionX = (Resolution)value; return (int)s.ResolutionX; }
            if (field == "ResolutionY") { s.ResolutionY = (Resolution)value; return (int)s.ResolutionY; }
            if (field == "ResolutionZ") { s.ResolutionZ = (Resolution)value; return (int)s.ResolutionZ; }
            if (field == "TemperatureOversampling") { s.TemperatureOversampling = (Oversampling)value; return (int)s.TemperatureOversampling; }
            if (field == "ColdDrift") { s.ColdDrift = value; return s.ColdDrift; }
            if (field == "HotDrift") { s.HotDrift = value; return s.HotDrift; }
            if (field == "OffsetX") { s.OffsetX = value; return s.OffsetX; }
            if (field == "OffsetY") { s.OffsetY = value; return s.OffsetY; }
            if (field == "OffsetZ") { s.OffsetZ = value; return s.OffsetZ; }
            throw new NotSupportedException(field);
        }
    }
}
