using Mlx90393.Nano.Protocol;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Protocol
{
    /// <summary>Every byte that the address search sends to one address, by what answers there.</summary>
    [TestClass]
    public class ProbeTests
    {
        [TestMethod]
        public void AnMlx90393IsRecognised()
        {
            ExpectProbe(ProbeResult.Mlx90393, "80>00 41>10FFFF 5090>00B668");
            ExpectProbe(ProbeResult.Mlx90393, "80>07 41>130000 5090>00B665");
            ExpectProbe(ProbeResult.Mlx90393, "80>08 41>180000 5090>08B669");
            ExpectProbe(ProbeResult.Mlx90393, "80>80 80>80 80>00 41>100000 5090>00B668");
            ExpectProbe(ProbeResult.Mlx90393, "80>00 41>000000 41>100000 5090>00B668");
            ExpectProbe(ProbeResult.Mlx90393, "80>30 80>00 41>100000 5090>00B668");
        }

        [TestMethod]
        public void OtherChipsGetSingleBytesOnly()
        {
            ExpectProbe(ProbeResult.Nothing, "80>nack");
            ExpectProbe(ProbeResult.OtherChip, "80>FF");
            ExpectProbe(ProbeResult.OtherChip, "80>10");
            ExpectProbe(ProbeResult.OtherChip, "80>00 41>000000 41>000000");
            ExpectProbe(ProbeResult.OtherChip, "80>00 41>FFFFFF 41>FFFFFF");
            ExpectProbe(ProbeResult.OtherChip, "80>00 41>nack 41>nack");
        }

        [TestMethod]
        public void ALookalikeFailsOnTheTemperatureReference()
        {
            ExpectProbe(ProbeResult.OtherChip, "80>00 41>100000 5090>000000");
            ExpectProbe(ProbeResult.OtherChip, "80>00 41>100000 5090>00FFFF");
            ExpectProbe(ProbeResult.OtherChip, "80>00 41>100000 5090>10B668");
        }

        [TestMethod]
        public void ATransferThatTakesASecondMeansAStuckBus()
        {
            Fixture fixture = new();
            fixture.Wire.BeforeCommand = command =>
            {
                fixture.Clock.Advance(1_000_000);
                return Glitch.LostCommand;
            };
            Assert.AreEqual((int)ProbeResult.BusStuck, (int)new ChipProbe(fixture.Wire, fixture.Clock).Run());
        }

        [TestMethod]
        public void AChipThatAlwaysLooksBusyIsGivenUp()
        {
            Fixture fixture = new();
            fixture.Forge(0x80, "48");
            Assert.AreEqual((int)ProbeResult.OtherChip, (int)new ChipProbe(fixture.Wire, fixture.Clock).Run());
            Expect.Between(1_600_000, 1_700_000, fixture.Clock.Time);
        }

        private static void ExpectProbe(ProbeResult expected, string script)
        {
            ScriptedBus bus = new();
            bus.Play(script);
            Assert.AreEqual((int)expected, (int)new ChipProbe(bus, bus).Run(), script);
            bus.ExpectEnd();
        }
    }
}
