using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Simulation
{
    /// <summary>The simulator's own arithmetic and random numbers, which must also work on the interpreter. The rest is in Desktop/Tests/Simulator.</summary>
    [TestClass]
    public class SimulatedPartTests
    {
        // X: 60 mT saturates to 58.33, less 0.9 % of residual, plus 29 µT of offset. Y: 315 µT from its lean, and -20 of offset.
        // The trim's factor is 0.9422 at 25 °C and 1.2565 at 70. A count is 3 µT.
        [TestMethod]
        public void ATypicalPartSaturatesAndDrifts()
        {
            Rig rig = Quiet(60_000);
            rig.Chip.Traits.UseTypicalPart();
            rig.Chip.Celsius = 70;

            byte[] reply = Measure(rig);

            Expect.Field(57_837 * 0.9422 / 1.2565, 3 * Counts(reply, 1));
            Expect.Field(295 * 0.9422 / 1.2565, 3 * Counts(reply, 3), allowance: 4);
        }

        [TestMethod]
        public void FlippedBitsAndJitterComeAtTheirSetRates()
        {
            const int Measurements = 100;
            Rig rig = Quiet(0);
            long start = rig.Clock.Time;
            Measure(rig);
            long plainTime = rig.Clock.Time - start;
            rig.Chip.Traits.FlippedBitPercent = 50;
            rig.Bus.JitterMicroseconds = 1000;

            int flipped = 0;
            start = rig.Clock.Time;
            for (int i = 0; i < Measurements; i++)
            {
                byte[] reply = Measure(rig);
                flipped += Counts(reply, 1) != 0 || Counts(reply, 3) != 0 ? 1 : 0;
            }

            Expect.Between(35, 65, flipped);
            Expect.Near(plainTime + (2 * 500), (double)(rig.Clock.Time - start) / Measurements, 130);
        }

        // Gain 0, RES 2 on X and Y, and filter 2.
        private static Rig Quiet(double x)
        {
            var rig = new Rig(new FixedField(x, 0, 0));
            rig.Chip.Traits.Noise = false;
            rig.Chip.Memory.SetRam(0, 0x000C);
            rig.Chip.Memory.SetRam(2, 0x0148);
            return rig;
        }

        private static byte[] Measure(Rig rig)
        {
            var reply = new byte[5];
            rig.Bus.Transfer(Hex.Parse("36"), new byte[1]);
            rig.Clock.Advance(2000);
            rig.Bus.Transfer(Hex.Parse("46"), reply);
            return reply;
        }

        private static int Counts(byte[] reply, int at) => ((reply[at] << 8) | reply[at + 1]) - 0x8000;
    }
}
