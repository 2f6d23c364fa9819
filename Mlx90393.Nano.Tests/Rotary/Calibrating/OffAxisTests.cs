using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The ellipses have a radius of 5,730 µT, so that 100 µT is a degree.</summary>
    [TestClass]
    public class OffAxisTests
    {
        private const double Radius = 5729.578;

        // A swing of 1,666.7 makes u and v as likely as an offset: 50 µT. The mounting's share is then 1 / 10 along and 1 / 2 across,
        // the shift 0.6 and 1 times the centre, and the doubt 100 × √0.6. A centre of (660, 280) is a stray field of 100 beyond
        // (600, 200), which makes the shares 1 / 14 and 1 / 6, and the doubt 109.1. The shift counts 0.2 + 0.29⁴ times in the error.
        [TestMethod]
        public void SharesTheCentreBetweenMountingAndOffset()
        {
            Row(400, -400, 0, 0, 400, -400, 0.03);
            Row(100, 80, 1666.667, 0, 40, 0, 1.554);
            Row(100, 80, -1666.667, 0, 40, 0, 1.554);
            Row(-80, 100, 0, 1666.667, 0, 40, 1.554);
            Row(660, 280, 1666.667, 0, 377.14, 186.67, 2.5019);
            Row(-660, -280, 1666.667, 0, -377.14, -186.67, 2.5019);

            static void Row(double x, double y, double swingX, double swingY, double rightX, double rightY, double error) => Table.Row(x, y, swingX).Check(() =>
            {
                OffAxisCorrection correction = new(new Ellipse(new Plane(2), x, y, Radius, 1, 0), new Phasor(swingX, swingY), 0.01);
                Calibration calibration = correction.Apply();
                Expect.Near(rightX, calibration.OffsetX, 0.01);
                Expect.Near(rightY, calibration.OffsetY, 0.01);
                Expect.Near(error, correction.ExpectedError, 0.001);
            });
        }

        // (100, 100) of the circle is (100, 1.2 × (100 sin 30° + 100 cos 30°)) of this ellipse, and (40, 0) is (40, 24).
        [TestMethod]
        public void WorksWhereTheEllipseIsACircle()
        {
            Calibration calibration = new OffAxisCorrection(new Ellipse(new Plane(1), 100, 163.923, Radius, 1.2, 30), new Phasor(1666.667, 0), 0).Apply();
            Expect.Near(40, calibration.OffsetX, 0.01);
            Expect.Near(24, calibration.OffsetY, 0.01);
            Assert.IsTrue(calibration.GainRatio == 1.2 && calibration.NonOrthogonality == 30 && calibration.Axes == (Channels.X | Channels.Z));
        }

        // A residual of 1 / 14° beyond the noise's 0.06° makes u and v 50 µT. The shares are then 49 / 130 and 1 / 2.
        [TestMethod]
        public void BesideARingTheResidualShowsTheEccentricity()
        {
            Row(0.5, 0, 0.06, 130, 50);
            Row(0.5, 0, 0.06 + (1 / 14.0), 4, 0);
            Row(0.5, 850, 0.06 + (1 / 14.0), 4, 0);
            Row(0.5, 1666.667, 0.06 + (1 / 14.0), 0, 20);
            Row(0.67, 0, 0.3, 130, 50);

            static void Row(double gain, double swing, double residual, double rightX, double rightY) => Table.Row(gain, swing, residual).Check(() =>
            {
                Calibration calibration = new OffAxisCorrection(new Ellipse(new Plane(2), 130, 50, Radius, gain, 0), new Phasor(0, swing), residual).Apply();
                Expect.Near(rightX, calibration.OffsetX, 0.01);
                Expect.Near(rightY, calibration.OffsetY, 0.01);
            });
        }
    }
}
