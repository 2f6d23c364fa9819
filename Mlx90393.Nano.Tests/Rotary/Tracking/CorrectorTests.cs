using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class CorrectorTests
    {
        private const int Delay = 2000;

        // The lead is how far the magnet turns between the two axes.
        [TestMethod]
        public void WithTheTrueSpeedTheAngleIsTrueAtItsInstant()
        {
            Row(0, 0, 1, 0);
            Row(2, 0, 1, 0);
            Row(-35, 0, 1, 0);
            Row(75, 0, 1, 0);
            Row(0, 400, 1.03, 1);
            Row(20, -9000, 0.5, -50);

            static void Row(int lead, int offset, double gain, int lean) => Table.Row(lead, lean).Check(() =>
            {
                Corrector corrector = new(offset == 0 ? null : new Calibration(offset, 2 * offset, gain, lean));
                double speed = (double)lead / Delay;
                for (int degrees = -170; degrees < 180; degrees += 40)
                {
                    Sample sample = At(degrees, lead + lean);
                    sample.X += offset;
                    sample.Y = (gain * sample.Y) + (2 * offset);

                    double angle = corrector.Correct(sample, speed, out double time, out double field);

                    Expect.Near(degrees + (speed * (time - sample.Time)), angle, 0.002);
                    Expect.Near(20_000, field, 1);
                }
            });
        }

        // What is left is of second order: under lead² / 2 in radians, where plain atan2 is off by the whole lead.
        [TestMethod]
        public void TheInstantAloneRemovesMostOfAnUnknownSpeed()
        {
            Row(0);
            Row(25);

            static void Row(int lean) => Table.Row(lean).Check(() =>
            {
                Corrector corrector = new(new Calibration(0, 0, 1, lean));
                for (int degrees = -160; degrees < 180; degrees += 40)
                {
                    double angle = corrector.Correct(At(degrees, lean + 2), 0, out double time, out _);

                    Expect.Near(degrees + (2 * (time - 5000) / Delay), angle, 0.05);
                }
            });
        }

        [TestMethod]
        public void ALeadOfAQuarterTurnDoesNotBlowUpTheField()
        {
            for (int sign = -1; sign <= 1; sign += 2)
            {
                // The two axes then say the same, and the least noise between them would be an infinite field.
                Sample sample = At(0, sign * 90);
                sample.Y += 20;
                double angle = new Corrector(null).Correct(sample, sign * 90.0 / Delay, out double time, out double field);

                Expect.Near(20_000, field, 200);
                Expect.Near(sign * 90 * (time - 5000) / Delay, angle, 10);
            }
        }

        [TestMethod]
        public void NoFieldIsNoError()
        {
            new Corrector(null).Correct(new Sample { Time = 70, Skew = Delay }, 0, out double time, out double field);

            Expect.Near(70, time, 0);
            Expect.Near(0, field, 0.01);
        }

        [TestMethod]
        public void ACalibrationBringsItsAxesAndItsHarmonics()
        {
            Corrector corrector = new(new Calibration(0, 0, 1, 0, Channels.Y | Channels.Z, new Harmonics(new double[] { 0, 2, 0, 0, 0, 0, 0, 0 })));
            Sample sample = new() { Y = At(30, 0).X, Z = At(30, 0).Y };

            Expect.Near(31, corrector.Correct(sample, 0, out _, out _), 0.001);
            Assert.IsTrue(corrector.Axes == (Channels.Y | Channels.Z) && new Corrector(null).Axes == Channels.XY);
        }

        private static Sample At(int degrees, int lead) => new()
        {
            X = 20_000 * Math.Cos(degrees * Math.PI / 180),
            Y = 20_000 * Math.Sin((degrees + lead) * Math.PI / 180),
            Time = 5000,
            Skew = Delay,
        };
    }
}
