using System;
using Mlx90393.Nano.Compass;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.FieldCases
{
    /// <summary>A 46 µT field on a board with offsets of 70, -10 and 35 µT, and with X 10 % more sensitive than Y. The desktop's tests add random sweeps.</summary>
    [TestClass]
    public class CompassCases
    {
        [TestMethod]
        public void ASweepWithNoiseAndOutliersGivesTheOffsetsAndASteadyNorm()
        {
            CompassCalibration calibration = new(Sweep(1).Solve().ToArray());

            Expect.Near(70, calibration.OffsetX, 1);
            Expect.Near(-10, calibration.OffsetY, 1);
            Expect.Near(35, calibration.OffsetZ, 1);
            Expect.Near(46, calibration.Field, 1);
            Expect.Between(0.95, 1, calibration.Coverage);
            Expect.Between(0.5, 2.5, calibration.Residual);
            double x = 70 + (1.05 * 30), y = -10 + (0.95 * -30), z = 35 + 17;
            calibration.Correct(ref x, ref y, ref z);
            Expect.Near(30, x, 1);
            Expect.Near(-30, y, 1);
            Expect.Near(17, z, 1);
        }

        [TestMethod]
        public void ASweepInOnePlaneIsRefused()
        {
            Assert.Contains("one plane", Expect.Throws(typeof(InvalidOperationException), () => Sweep(0).Solve()).Message);
            Expect.Throws(typeof(InvalidOperationException), () => new CompassSweep().Solve());
        }

        [TestMethod]
        public void WhatIsNotANumberIsRefused()
        {
            Expect.Throws(typeof(ArgumentException), () => new CompassSweep().Add(0, double.NaN, 0));
            Expect.Throws(typeof(ArgumentException), () => new CompassSweep().Add(0, 0, double.NegativeInfinity));
            Expect.Throws(typeof(ArgumentException), () => _ = new CompassCalibration(new float[12]));
            Expect.Throws(typeof(ArgumentException), () => _ = new CompassCalibration(new float[9]));
        }

        /// <summary>A spiral between two heights on the unit sphere. The noise is 2 µT rms, and every 50th reading is 80 µT off.</summary>
        private static CompassSweep Sweep(double height)
        {
            const int Count = 250;
            CompassSweep sweep = new();
            for (int i = 0; i < Count; i++)
            {
                double z = height * ((((2 * i) + 1.0) / Count) - 1);
                double ring = 46 * Math.Sqrt(1 - (z * z));
                sweep.Add(
                    70 + (1.05 * ring * Math.Cos(0.25 * i)) + Noise(3 * i),
                    -10 + (0.95 * ring * Math.Sin(0.25 * i)) + Noise((3 * i) + 1),
                    35 + (46 * z) + Noise((3 * i) + 2) + (i % 50 == 0 ? 80 : 0));
            }

            return sweep;
        }

        // Squares modulo a prime are spread evenly enough.
        private static double Noise(int n) => ((n * n * 37 % 1009) - 504) * 0.0069;
    }
}
