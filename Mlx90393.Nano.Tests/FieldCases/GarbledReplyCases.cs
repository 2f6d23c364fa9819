using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.FieldCases
{
    /// <summary>Bad wiring garbles replies, and the bus has no checksum. Users of other drivers saw -817 °C and 406 °C.</summary>
    [TestClass]
    public class GarbledReplyCases
    {
        [TestMethod]
        public void AnImpossibleTemperatureSpoilsTheWholeReply()
        {
            ExpectRefused("032000", "temperature");
            ExpectRefused("03F800", "temperature");
            ExpectRefused("030000", "temperature");
            ExpectRefused("03FFFF", "temperature");
            ExpectRefused("03A4FF", "temperature");
            ExpectRefused("03CB00", "temperature");
        }

        [TestMethod]
        public void SoDoesAResultThatClaimsAReset() => ExpectRefused("07", "No answer");

        [TestMethod]
        public void SoDoesAResultOfTwoModes()
        {
            Fixture f = Fixture.Started();
            f.Sensor.StartBurst(Channels.All);
            f.Forge(0x4F, "A3");

            Expect.Error(Mlx90393Error.NoAnswer, () => f.ExpectNext());
        }

        [TestMethod]
        public void TemperaturesWellBeyondTheRatingPass()
        {
            Fixture f = Fixture.Started();
            foreach (int celsius in new[] { -60, -40, 85, 150 })
            {
                f.Chip.Celsius = celsius;
                Expect.Near(celsius, f.Sensor.Read().Temperature, 0.03);
            }
        }

        [TestMethod]
        public void AGarbledTemperatureReferenceIsReadAgain()
        {
            Fixture f = new();
            int reads = 0;
            f.Rig.Bus.Transferred += (command, reply) =>
            {
                // The first read only proves that the chip is back from its reset.
                if (command.Length == 2 && command[1] == 0x90 && ++reads == 2)
                {
                    reply[1] = 0x36;
                }
            };

            f.ExpectTruth(f.Sensor.Read());
        }

        private static void ExpectRefused(string reply, string reason)
        {
            Fixture f = Fixture.Started();
            bool garbling = true;
            f.Rig.Bus.Transferred += (command, real) =>
            {
                if (garbling && command[0] == 0x4F)
                {
                    Hex.Parse(reply).CopyTo(real, 0);
                }
            };

            Assert.Contains(reason, Expect.Error(Mlx90393Error.NoAnswer, () => f.Sensor.Read(Channels.All, f.Result)).Message, reply);

            Assert.AreEqual(0, (int)f.Result.Channels, reply);
            garbling = false;
            f.ExpectTruth(f.Sensor.Read());
        }
    }
}
