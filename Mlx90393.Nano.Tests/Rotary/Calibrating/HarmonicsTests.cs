using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class HarmonicsTests
    {
        [TestMethod]
        public void EachTermIsItsSineOrCosine()
        {
            for (int degrees = -199; degrees < 200; degrees += 53)
            {
                double[] factors = new double[Harmonics.Terms];
                Harmonics.AddFactors(degrees, factors);
                for (int term = 0; term < Harmonics.Terms; term++)
                {
                    double phase = (1 + (term / 2)) * degrees * Math.PI / 180;
                    double expected = term % 2 == 0 ? Math.Cos(phase) : Math.Sin(phase);
                    Calibration calibration = new(0, 0, 1, 0, Channels.XY, Only(term, 2));
                    Expect.Near(expected, factors[term], 1e-5, "Factor " + term);
                    Expect.Near(degrees + (2 * expected), calibration.Linearize(degrees), 1e-5, "Term " + term);
                    Expect.Near(2, calibration.Harmonics.Amplitude(term), 0);
                }
            }
        }

        [TestMethod]
        public void WithoutHarmonicsTheAngleStays()
        {
            Calibration calibration = new(1, 2, 3, 4);
            Assert.IsFalse(calibration.HasHarmonics);
            Expect.Near(-123, calibration.Linearize(-123), 0);
        }

        [TestMethod]
        public void ACurveThatCouldFallIsNotGentle()
        {
            for (int term = 0; term < Harmonics.Terms; term++)
            {
                Assert.IsTrue(Only(term, 31.9 / (1 + (term / 2))).IsGentle, "Term " + term);
                Assert.IsFalse(Only(term, -32.1 / (1 + (term / 2))).IsGentle, "Term " + term);
            }

            // 5 + 2 × 13 is 31.
            Assert.IsTrue(new Harmonics(new double[] { 3, 4, 5, 12, 0, 0, 0, 0.2 }).IsGentle);
            Assert.IsFalse(new Harmonics(new double[] { 3, 4, 5, 12, 0, 0, 0, 0.3 }).IsGentle);
        }

        [TestMethod]
        public void OnlyAUsableCalibrationIsPlausible()
        {
            Row(8000, -8000, 1.25, 10, true, true);
            Row(-8001, 0, 1, 0, true, false);
            Row(0, 8001, 1, 0, true, false);
            Row(0, 0, 0.74, 0, true, false);
            Row(0, 0, 1, -10.1, true, false);
            Row(120_000, -120_000, 6, -72, true, false);
            Row(0, 0, 0.17, 0, true, false);
            Row(120_001, 0, 1, 0, false, false);
            Row(0, 0, 6.1, 0, false, false);
            Row(0, 0, 0.16, 0, false, false);
            Row(0, 0, 1, 73, false, false);
            Row(double.NaN, 0, 1, 0, false, false);
            Assert.IsFalse(new Calibration(0, 0, 1, 0, Channels.XY, Only(0, 33)).IsPlausible);

            static void Row(double x, double y, double gain, double lean, bool plausible, bool slight) => Table.Row(x, y, gain, lean).Check(() =>
            {
                Calibration calibration = new(x, y, gain, lean);
                Assert.AreEqual(plausible, calibration.IsPlausible);
                Assert.AreEqual(slight, calibration.IsSlight);
            });
        }

        // 1, 2 and 6 have the mean 3, and the standard error √(14 / 6).
        [TestMethod]
        public void TheAverageKnowsItsScatter()
        {
            HarmonicsAverage average = new();
            average.Add(Amplitudes(7, 1), 0.3);
            average.Add(Amplitudes(7, 2), 0.3);
            average.Add(Amplitudes(7, 6), 0.3);
            Assert.AreEqual(3, average.Count);
            Expect.Near(3, average.Mean.Amplitude(7), 1e-9);
            Expect.Near(2.5 * Math.Sqrt(14.0 / 6), average.ExpectedError, 1e-5);
        }

        // The weights are as 1 / 0.05² to 1 / (0.05² + 0.1²), or 5 to 1.
        [TestMethod]
        public void ARoughMeasurementCountsForLess()
        {
            HarmonicsAverage average = new();
            average.Add(Amplitudes(0, 6), 0);
            average.Add(Amplitudes(0, 0), 0.1);
            Expect.Near(5, average.Mean.Amplitude(0), 1e-9);
        }

        private static Harmonics Only(int term, double amplitude) => new(Amplitudes(term, amplitude));

        private static double[] Amplitudes(int term, double amplitude)
        {
            double[] amplitudes = new double[Harmonics.Terms];
            amplitudes[term] = amplitude;
            return amplitudes;
        }
    }
}
