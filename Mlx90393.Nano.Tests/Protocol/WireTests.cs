using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Protocol
{
    /// <summary>Every byte of every command, against datasheet §15 and not against the simulator.</summary>
    [TestClass]
    public class WireTests
    {
        private const string Reference = "5090>00B668";
        private const string Id = "50A8>009D79 50AC>0051C1 50B0>000CAA";

        // Gain 7, RES 0, OSR 0, filter 2.
        private const string Words0To2 = "5000>00007C 5004>000000 5008>000008";
        private const string Words3To9 = "500C>005745 5010>000000 5014>000000 5018>000000 501C>000000 5020>000000 5024>000000";
        private const string Load = Reference + " " + Id + " " + Words0To2 + " " + Words3To9;

        private static ScriptedBus s_bus;

        [TestMethod]
        public void StartUpIsExitThenResetWithTheDatasheetsWaits()
        {
            Mlx90393Sensor sensor = Create("80>00 F0>04 " + Load);

            Assert.AreEqual("9D79 51C1 0CAA", sensor.Id);

            s_bus.ExpectEnd();
            Expect.Between(1100, 2000, s_bus.GapAfter(0));
            Expect.Between(1650, 3000, s_bus.GapAfter(1));
        }

        [TestMethod]
        public void AResetThatIsNotConfirmedIsFollowedByARecall()
        {
            Row("nack");
            Row("FF");
            Row("00");
            Row("14");

            static void Row(string reply) => Table.Row(reply).Check(() =>
            {
                Create("80>00 F0>" + reply + " " + Reference + " D0>00 " + Load).Reset();

                s_bus.ExpectEnd();
            });
        }

        [TestMethod]
        public void ExitIsRepeatedUntilTheChipIsIdle()
        {
            Create("80>80 80>30 80>40 80>80 80>80 80>80 80>00 F0>04 " + Load).Reset();

            s_bus.ExpectEnd();
        }

        [TestMethod]
        public void ASingleMeasurementIsSmThenRm()
        {
            Mlx90393Sensor sensor = Started("3F>23 4F>03B66803E8FC180064");

            Measurement result = sensor.Read();

            s_bus.ExpectEnd();
            Expect.Near(35, result.Temperature, 1e-6);
            Expect.Near(150, result.X, 1e-6);
            Expect.Near(-150, result.Y, 1e-6);
            Expect.Near(24.2, result.Z, 1e-6);
            Assert.AreEqual(0, (int)sensor.LastStatus);
        }

        [TestMethod]
        public void RmIsRepeatedWhileTheChipConverts()
        {
            Mlx90393Sensor sensor = Started("32>20 42>30FFFF 42>30FFFF 42>000064");

            Expect.Near(15, sensor.Read(Channels.X).X, 1e-6);

            s_bus.ExpectEnd();
            Expect.Between(40, 300, s_bus.GapAfter(1));
        }

        [TestMethod]
        public void ABurstIsSbThenOneRmForEachResultThenExit()
        {
            Mlx90393Sensor sensor = Started("16>81 46>8100010002 46>8100030004 80>00");
            Measurement result = new();

            sensor.StartBurst(Channels.XY);
            Assert.IsTrue(sensor.TryRead(result, 10));
            Assert.IsTrue(sensor.TryRead(result, 10));
            Assert.AreEqual((int)ChipStatus.Burst, (int)sensor.LastStatus);
            sensor.Stop();

            s_bus.ExpectEnd();
            Expect.Near(0.6, result.Y, 1e-6);
        }

        [TestMethod]
        public void WakeOnChangeWritesItsThresholdsInCountsThenSw()
        {
            // 15 / 0.15 = 0x64, 48.4 / 0.242 = 0xC8, 10 × 45.2 = 0x1C4.
            Mlx90393Sensor sensor = Started(
                "6000641C>00 501C>000064 6000C820>00 5020>0000C8 6001C424>00 5024>0001C4 501C>000064 5020>0000C8 5024>0001C4 2F>43");

            sensor.StartWakeOnChange(Channels.All, 15, 48.4, 10);

            s_bus.ExpectEnd();
        }

        [TestMethod]
        public void TheTriggerIsArmedAndDisarmedInRegister1()
        {
            Mlx90393Sensor sensor = Started("600B8004>00 5004>000B80 80>00 5004>000B80");
            sensor.StartTrigger(Channels.XYZ);

            s_bus.Play("80>00 60038004>00 5004>000380 80>00 5004>000380");
            sensor.Stop();

            s_bus.ExpectEnd();
        }

        [TestMethod]
        public void RrCarriesTheAddressInItsTopSixBits()
        {
            Assert.AreEqual(0xFB18, (int)Started("50FC>00FB18").ReadRegister(0x3F));

            s_bus.ExpectEnd();
        }

        [TestMethod]
        public void WrIsDataThenAddressAndIsVerifiedByRr()
        {
            Started("60ABCD7C>00 507C>00ABCD").WriteRegister(0x1F, 0xABCD);

            s_bus.ExpectEnd();
        }

        [TestMethod]
        public void ConfigureReadsWritesAndVerifiesRegisters0To2()
        {
            Mlx90393Sensor sensor = Started(
                "5000>00007C 60005C00>00 5000>00005C 5004>000000 60000004>00 5004>000000 5008>000008 6002B408>00 5008>0002B4 " + Words3To9);
            Mlx90393Settings settings = sensor.GetSettings();
            settings.Gain = Gain.Level5;
            settings.Filter = DigitalFilter.Filter5;
            settings.SetResolution(Resolution.Res1);

            sensor.Configure(settings);

            s_bus.ExpectEnd();
        }

        [TestMethod]
        public void RecallIsHrAndAWait()
        {
            Started("D0>00 " + Load).Recall();

            s_bus.ExpectEnd();
            Expect.Between(16_500, 20_000, s_bus.GapAfter(0));
        }

        [TestMethod]
        public void StoreIsHsAndAWaitAndIsProvenByARecall()
        {
            string words = Words0To2 + " " + Words3To9;
            for (int address = 0x0A; address <= 0x1F; address++)
            {
                words += " 50" + (address * 4).ToString("X2") + ">00FFFF";
            }

            Started(words + " E0>00 D0>00 " + words).Store();

            s_bus.ExpectEnd();
            Expect.Between(16_500, 20_000, s_bus.GapAfter(32));
        }

        [TestMethod]
        public void AnyRrBringsTheStatus()
        {
            Mlx90393Sensor sensor = Started("5090>08B668");

            Assert.AreEqual(0xB668, (int)sensor.ReadRegister(0x24));

            Assert.AreEqual((int)ChipStatus.CorrectedBit, (int)sensor.LastStatus);
        }

        private static Mlx90393Sensor Create(string script)
        {
            s_bus = new ScriptedBus();
            s_bus.Play(script);
            return new Mlx90393Sensor(s_bus, null, s_bus);
        }

        private static Mlx90393Sensor Started(string script)
        {
            Mlx90393Sensor sensor = Create("80>00 F0>04 " + Load + " " + Words0To2);
            sensor.Reset();
            sensor.Stop();
            s_bus.Play(script);
            return sensor;
        }
    }
}
