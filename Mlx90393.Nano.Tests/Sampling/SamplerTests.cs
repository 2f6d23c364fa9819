using System;
using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sampling
{
    [TestClass]
    public class SamplerTests
    {
        [TestMethod]
        public void GivesTheFieldAtItsRate()
        {
            Row(100, false, true);
            Row(100, true, false);
            Row(25, false, false);

            static void Row(int rate, bool spi, bool pin) => Table.Row(rate, spi, pin).Check(() =>
            {
                Fixture fixture = new(spi, pin);
                Sampler sampler = new(fixture.Sensor) { Rate = rate, Filter = DigitalFilter.Filter3 };
                Read(sampler, 4);
                long start = sampler.Reading.Time;
                Read(sampler, 10);
                Expect.Near(10_000 / rate, sampler.Reading.Time - start, 11);
                ExpectField(fixture, sampler);
            });
        }

        [TestMethod]
        public void CorrectsForTheChipsTemperature()
        {
            Row(-20);
            Row(80);

            static void Row(int celsius) => Table.Row(celsius).Check(() =>
            {
                Fixture fixture = new();
                fixture.Chip.Traits.SensitivityTrim = 0x5543;
                fixture.Chip.Celsius = celsius;
                Sampler sampler = new(fixture.Sensor);
                Read(sampler, 3);
                ExpectField(fixture, sampler);
                Expect.Near(celsius, sampler.Reading.Temperature, 0.1);
            });
        }

        [TestMethod]
        public void AFieldBeyondAFixedGainIsNeverShown()
        {
            Fixture fixture = new();
            fixture.Field.X = 40_000;
            Sampler sampler = new(fixture.Sensor) { Gain = Gain.Level7 };
            Read(sampler, 3);
            Assert.IsTrue(sampler.Reading.Status == FieldStatus.Range && sampler.Reading.Gain == Gain.Level7);
            Expect.Throws(typeof(InvalidOperationException), () => _ = sampler.Reading.X);

            sampler.AutomaticGain = true;
            Read(sampler, 5);
            ExpectField(fixture, sampler);
        }

        [TestMethod]
        public void ReportsAFaultAndRecovers()
        {
            Fixture fixture = new();
            Sampler sampler = new(fixture.Sensor);
            int[] notices = new int[16];
            sampler.Noticed += notice => notices[(int)notice]++;
            Read(sampler, 2);

            fixture.Chip.Unplug();
            Read(sampler, 5);
            Assert.IsTrue(sampler.Reading.Status == FieldStatus.Fault && sampler.Fault != null);

            fixture.Chip.Plug();
            Read(sampler, 10);
            ExpectField(fixture, sampler);
            Assert.IsTrue(sampler.Fault == null && notices[(int)SamplerNotice.Recovered] == 1);
        }

        private static void Read(Sampler sampler, int count)
        {
            for (int updates = 0; count > 0; updates++)
            {
                Assert.IsTrue(updates < 500, "The sampler gives no readings.");
                count -= sampler.Update() ? 1 : 0;
            }
        }

        // The largest count at RES 2 is that of Z at gain 0.
        private static void ExpectField(Fixture fixture, Sampler sampler)
        {
            const double Count = 5;
            Expect.Field(fixture.Field.X, sampler.Reading.X, Count, "X");
            Expect.Field(fixture.Field.Y, sampler.Reading.Y, Count, "Y");
            Expect.Field(fixture.Field.Z, sampler.Reading.Z, Count, "Z");
        }
    }
}
