using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Settings
{
    /// <summary>Each property against its bits in datasheet figure 23.</summary>
    [TestClass]
    public class RegisterFieldTests
    {
        [DataRow("Gain", 7, 0, 0x0070)]
        [DataRow("HallConfiguration", 15, 0, 0x000F)]
        [DataRow("ZSeries", 1, 0, 0x0080)]
        [DataRow("SelfTestCoil", 1, 0, 0x0100)]
        [DataRow("BurstIntervalMilliseconds", 1260, 1, 0x003F)]
        [DataRow("TriggerChannels", 15, 1, 0x03C0)]
        [DataRow("TemperatureCompensation", 1, 1, 0x0400)]
        [DataRow("ExternalTrigger", 1, 1, 0x0800)]
        [DataRow("DifferentialWake", 1, 1, 0x1000)]
        [DataRow("BusSelection", 3, 1, 0x6000)]
        [DataRow("SecondInterrupt", 1, 1, 0x8000)]
        [DataRow("Oversampling", 3, 2, 0x0003)]
        [DataRow("Filter", 7, 2, 0x001C)]
        [DataRow("ResolutionX", 3, 2, 0x0060)]
        [DataRow("ResolutionY", 3, 2, 0x0180)]
        [DataRow("ResolutionZ", 3, 2, 0x0600)]
        [DataRow("TemperatureOversampling", 3, 2, 0x1800)]
        [DataRow("ColdDrift", 255, 3, 0x00FF)]
        [DataRow("HotDrift", 255, 3, 0xFF00)]
        public void AFieldHasItsOwnBitsAndNoOthers(string field, int largest, int address, int mask)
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
        }

        [DataRow("OffsetX", 200, 4, 0x80C8)]
        [DataRow("OffsetY", -32767, 5, 0x0001)]
        [DataRow("OffsetZ", 32767, 6, 0xFFFF)]
        [DataRow("OffsetX", 0, 4, 0x8000)]
        [DataRow("BurstIntervalMilliseconds", 20, 1, 0x0001)]
        [DataRow("BusSelection", 2, 1, 0x4000)]
        public void AValueIsCodedAsTheDatasheetSays(string field, int value, int address, int word)
        {
            Mlx90393Settings settings = Filled(0);

            Assert.AreEqual(value, Set(settings, field, value));
            Assert.AreEqual(word, settings.Words[address]);
        }

        [DataRow("Gain", 8)]
        [DataRow("Gain", -1)]
        [DataRow("Filter", 8)]
        [DataRow("ResolutionY", 4)]
        [DataRow("TriggerChannels", 16)]
        [DataRow("HotDrift", 256)]
        [DataRow("OffsetX", 32768)]
        [DataRow("OffsetZ", -32768)]
        public void AValueThatDoesNotFitIsRefused(string field, int value)
        {
            Mlx90393Settings settings = Filled(0);

            Expect.Throws(typeof(ArgumentOutOfRangeException), () => Set(settings, field, value));

            CollectionAssert.AreEqual(new int[10], settings.Words);
        }

        [DataRow(-20)]
        [DataRow(30)]
        [DataRow(1280)]
        public void AnIntervalThatTheChipLacksIsRefused(int milliseconds) =>
            Assert.Contains("steps of 20", Expect.Throws(typeof(ArgumentException), () => Filled(0).BurstIntervalMilliseconds = milliseconds).Message);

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
