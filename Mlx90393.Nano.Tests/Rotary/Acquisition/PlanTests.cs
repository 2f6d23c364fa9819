using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>How often the encoder samples: <see cref="SamplingPlan"/> and <see cref="Tempo"/>.</summary>
    [TestClass]
    public class PlanTests
    {
        [TestMethod]
        public void AMovingMagnetIsSampledAtLeast100TimesASecond()
        {
            Row(RotaryEncoder.MaxRate, false, 0, false);
            Row(1000, false, 1000, false);
            Row(100, false, 10_000, false);
            Row(99, false, 10_000, true);
            Row(RotaryEncoder.MaxRate, true, 0, false);
            Row(50, true, 0, true);
            Row(49, true, 10_000, true);

            static void Row(int rate, bool burst, int period, bool thins) => Table.Row(rate, burst).Check(() =>
            {
                SamplingPlan plan = new(rate, burst, null, false);

                Assert.IsTrue(plan.SamplePeriod == period && plan.ThinsRows == thins && plan.Bursts == (burst && period == 0));
                Assert.IsTrue(plan.Converted == Channels.XY && (plan.CreateTempo(1000) != null) == (rate == 49));
            });
        }

        [TestMethod]
        public void TwoReadingsShareASpeedAtTheDefaultRateAndMoreAboveIt()
        {
            Expect.Between(10_001, 19_999, new SamplingPlan(100, false, null, false).SpeedInterval);
            Expect.Between(20_000, 60_000, new SamplingPlan(101, false, null, false).SpeedInterval);
        }

        [TestMethod]
        public void AtRestAWholeNumberOfSamplesMakeAReading()
        {
            Row(10, 100, 20_000);
            Row(10, 3000, 25_000);
            Row(10, 4000, 33_333);
            Row(1, 9000, 50_000);
            Row(50, 100, 20_000);
            Row(50, 9000, 20_000);

            static void Row(int rate, int sampleTime, int period) => Table.Row(rate, sampleTime).Check(() =>
            {
                Tempo tempo = new SamplingPlan(rate, false, null, false).CreateTempo(sampleTime);

                Assert.AreEqual(10_000, tempo.After(new Sample { FirstTime = 5_000_000 }));
                Assert.AreEqual(10_000, tempo.After(new Sample { FirstTime = 5_999_999 }));
                Assert.AreEqual(period, tempo.After(new Sample { FirstTime = 6_000_000 }));
            });
        }

        // Half a degree of 20 mT is 175 µT.
        [TestMethod]
        public void HalfADegreeOrMoreThanTheNoiseEndsTheRest()
        {
            Row(4000, 136, -102, true);
            Row(4000, -144, 108, false);
            Row(0, 8, 0, true);
            Row(0, 6, 6, false);

            static void Row(int size, int first, int second, bool rests) => Table.Row(first, second).Check(() =>
            {
                Tempo tempo = new(30_000);
                tempo.After(new Sample { First = 3 * size, Second = 4 * size });

                int period = tempo.After(new Sample { First = (3 * size) + first, Second = (4 * size) + second, FirstTime = 2e6 });

                Assert.AreEqual(rests ? 30_000 : 10_000, period);
            });
        }

        [TestMethod]
        public void ACalibrationGetsThreeAxesAtAnUnevenPace()
        {
            SamplingPlan plan = new(100, false, new Calibration(0, 0, 1, 0, Channels.X | Channels.Z), true);
            Assert.IsTrue(plan.Converted == Channels.XYZ && plan.ThinsRows);
            Assert.IsNull(new SamplingPlan(200, false, null, true).CreateTempo(0));

            Tempo tempo = plan.CreateTempo(0);
            int last = 0;
            for (int i = 0; i < 12; i++)
            {
                int period = tempo.After(new Sample());
                Expect.Between(8500, 10_000, period);
                Assert.IsTrue(Math.Abs(period - last) > 300);
                last = period;
            }
        }
    }
}
