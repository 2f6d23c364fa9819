using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.FieldCases
{
    /// <summary>Hangs and false samples that users of other drivers have reported.</summary>
    [TestClass]
    public class ProtocolCases
    {
        [TestMethod]
        public void ReadTooEarly()
        {
            Fixture f = new(spi: true);
            f.Memory.Preload(0, 0x727C);
            f.Memory.Preload(1, 0xC000);
            f.Memory.Preload(2, 0x0005);
            f.Chip.IntFault = IntFault.StuckHigh;
            f.Sensor.StartSingle(Channels.All);
            Assert.AreEqual((int)ChipStatus.SingleMeasurement, (int)f.Sensor.LastStatus);

            Assert.IsFalse(f.Sensor.TryRead(f.Result, 0));

            Assert.AreEqual((int)(ChipStatus.SingleMeasurement | ChipStatus.Error), (int)f.Sensor.LastStatus);
            Assert.AreEqual(0, (int)f.Result.Channels);
            f.ExpectNext();
            Mlx90393Settings s = f.Sensor.GetSettings();
            Assert.IsTrue(s.Gain == Gain.Level7 && s.BusSelection == BusSelection.SpiOnly && s.Oversampling == Oversampling.Osr1 && s.Filter == DigitalFilter.Filter1);
        }

        [TestMethod]
        public void RejectedCommand()
        {
            Row(0x36);
            Row(0x46);

            static void Row(int opcode) => Table.Row(opcode).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Forge(opcode, "11");

                Mlx90393Exception error = Expect.Error(Mlx90393Error.Rejected, () => f.Sensor.Read(Channels.XY, f.Result));

                Assert.AreEqual(0x11, (int)error.Status);
                Assert.Contains("status 0x11", error.Message);
                Assert.AreEqual(0, (int)f.Result.Channels);
            });
        }

        [TestMethod]
        public void DeadBus()
        {
            Row(false, 0xFF, "pull-ups");
            Row(true, 0xFF, "MISO");
            Row(true, 0x00, "MISO");

            static void Row(bool spi, int floating, string advice) => Table.Row(spi, floating, advice).Check(() =>
            {
                Fixture f = new(spi);
                f.Chip.Traits.FloatingMiso = (byte)floating;
                f.Chip.Unplug();
                Assert.Contains(advice, Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.GetSettings()).Message);

                // The same must hold whichever call the bus dies before.
                System.Action[] calls =
                {
                    () => f.Sensor.Read(), () => f.Sensor.ReadRegister(0x0A), () => f.Sensor.WriteRegister(0x0A, 0),
                    () => f.Sensor.StartBurst(Channels.X), f.Sensor.Store, f.Sensor.Recall, f.Sensor.Reset,
                };
                foreach (System.Action call in calls)
                {
                    f.Chip.Plug();
                    f.Sensor.Stop();
                    f.Chip.Unplug();
                    Expect.Error(Mlx90393Error.NoAnswer, call);
                }
            });
        }

        [TestMethod]
        public void DeadBusThatReadsAsZerosIsNotAFieldOfZero()
        {
            Row(1);
            Row(2);
            Row(15);

            static void Row(int channels) => Table.Row(channels).Check(() =>
            {
                Fixture f = Fixture.Started(spi: true);
                f.Sensor.VerifiesEachRead = false;
                f.Sensor.StartSingle((Channels)channels);
                f.Wire.BeforeCommand = command => command[0] >> 4 == 4 ? Glitch.AllZeros : Glitch.None;

                Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.TryRead(f.Result, 100));
            });
        }

        [TestMethod]
        public void ChipStillResetting()
        {
            Row(false, false);
            Row(false, true);
            Row(true, false);
            Row(true, true);

            static void Row(bool spi, bool oldResetStatus) => Table.Row(spi, oldResetStatus).Check(() =>
            {
                Fixture f = new(spi);
                f.Chip.Traits.ExtraNacksAfterReset = 1;
                f.Chip.Traits.OldResetStatus = oldResetStatus;
                f.Chip.Traits.FloatingMiso = 0;
                f.Chip.Reset();

                f.ExpectTruth(f.Sensor.Read());
            });
        }

        [TestMethod]
        public void HostRebootedAndTheChipDidNot()
        {
            Row("1F", 0x001F);
            Row("2F", 0x0008);
            Row("3F", 0x1BFF);

            static void Row(string start, int word) => Table.Row(start, word).Check(() =>
            {
                Fixture f = new();
                f.Chip.Traits.ClockErrorPercent = 10;
                f.SensorClock.YieldTime = 500;
                f.Memory.SetRam(2, word);
                f.Rig.Bus.Transfer(Hex.Parse(start), new byte[1]);

                f.ExpectTruth(f.Sensor.Read());

                Assert.AreEqual(0x0554, f.Memory.GetRam(2));
            });
        }

        [TestMethod]
        public void TwoDriversShareNoState()
        {
            Fixture first = Fixture.Started();
            Fixture second = new(spi: true, clock: first.Clock);
            second.Field.X = -9000;
            first.Sensor.StartBurst(Channels.XY);

            second.Configure(s => s.Gain = Gain.Level1);
            second.Sensor.StartSingle(Channels.All);

            first.ExpectNext(Channels.XY);
            second.ExpectNext();
        }

        [TestMethod]
        public void IntNotWired()
        {
            Row(1, false);
            Row(1, true);
            Row(2, false);
            Row(2, true);

            static void Row(int fault, bool burst) => Table.Row(fault, burst).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Chip.IntFault = (IntFault)fault;
                if (burst)
                {
                    f.Sensor.StartBurst(Channels.All);
                }

                for (int i = 0; i < 8; i++)
                {
                    // The wire is mended half way.
                    f.Chip.IntFault = i < 4 ? (IntFault)fault : IntFault.None;
                    f.Field.X += burst ? 0 : 100;
                    if (!burst)
                    {
                        f.Sensor.StartSingle(Channels.All);
                    }

                    f.ExpectNext(Channels.All, 5);
                    Assert.IsTrue(f.Sensor.InterruptFailed || i >= 4);
                }

                Assert.IsFalse(f.Sensor.InterruptFailed);
            });
        }

        [TestMethod]
        public void WaitTooShort()
        {
            Fixture f = new(pin: false);
            f.Chip.Traits.ClockErrorPercent = 10;
            f.Sensor.WriteRegister(2, 0x001F);
            f.Wire.Record();

            f.ExpectTruth(f.Sensor.Read());

            Assert.AreEqual("3F 4F 5008", f.Wire.Commands);
        }

        [TestMethod]
        public void WaitTooLong()
        {
            Row(14, 2033, 2500);
            Row(6, 1582, 2000);

            static void Row(int channels, int earliest, int latest) => Table.Row(channels, earliest, latest).Check(() =>
            {
                Fixture f = Fixture.Started(pin: false);
                f.SensorClock.YieldTime = 20;
                f.Sensor.StartSingle((Channels)channels);
                long start = f.Clock.Time;
                long asked = 0;
                f.Wire.BeforeCommand = command =>
                {
                    asked = asked == 0 ? f.Clock.Time : asked;
                    return Glitch.None;
                };

                f.ExpectNext((Channels)channels);

                Expect.Between(earliest, latest, asked - start);
            });
        }

        [TestMethod]
        public void RegistersInBurstMode()
        {
            Row(false);
            Row(true);

            static void Row(bool correctedBit) => Table.Row(correctedBit).Check(() =>
            {
                Fixture f = Fixture.Started();
                f.Memory.SingleBitError = correctedBit;
                f.Sensor.StartBurst(Channels.XYZ);
                f.Clock.Advance(5000);

                f.Configure(s => s.Gain = Gain.Level0);

                Assert.AreEqual(0x000C, f.Memory.GetRam(0));
                f.ExpectNext(Channels.XYZ);
                Assert.AreEqual(correctedBit ? 0x88 : 0x80, (int)f.Sensor.LastStatus);
            });
        }

        [TestMethod]
        public void OverflowWidensTheRange()
        {
            Fixture f = Fixture.Started();
            f.Field.X = 6000;
            Expect.Field(-3830, f.Sensor.Read().X);

            new AutoGain(f.Sensor).Read(Channels.All, f.Result);

            f.ExpectTruth(f.Result);
        }

        [TestMethod]
        public void AddressErrorExplainsTheChoices()
        {
            Fixture f = new();
            f.Chip.Unplug();

            string message = Expect.Error(Mlx90393Error.NoAnswer, f.Sensor.Reset).Message;

            Assert.Contains("0x0C to 0x1B", message);
            Assert.Contains("0x19 in Melexis' guide is the 8-bit form of 0x0C", message);
        }

        [TestMethod]
        public void ChipResetsByItself()
        {
            Row(false, false);
            Row(false, true);
            Row(true, false);
            Row(true, true);

            static void Row(bool spi, bool burst) => Table.Row(spi, burst).Check(() =>
            {
                Fixture f = Fixture.Started(spi);
                f.Configure(s => s.Gain = Gain.Level3);
                System.Action read = burst ? () => f.ExpectNext() : () => f.ExpectTruth(f.Sensor.Read());
                if (burst)
                {
                    f.Sensor.StartBurst(Channels.All);
                }

                read();
                f.ResetChip();

                Assert.Contains("supply", Expect.Error(Mlx90393Error.ChipReset, read).Message);
                read();
                Assert.AreEqual(0x003C, f.Memory.GetRam(0));
            });
        }
    }
}
