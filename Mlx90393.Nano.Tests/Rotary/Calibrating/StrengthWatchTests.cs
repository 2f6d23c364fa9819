using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class StrengthWatchTests
    {
        // The field and its offset have both lost 6 %. An offset of 2 mT that is kept is then 120 µT too large, which is 0.37° of 18.8 mT.
        [TestMethod]
        public void OnlyAMountingsOffsetFollowsTheField()
        {
            Row(20_000, 90);
            Row(0, 90.37);

            static void Row(double radius, double degrees) => Table.Row(radius).Check(() =>
            {
                Spindle spindle = new(0);
                spindle.Fixture.Chip.Field = new Orbit { Degrees = 90, Radius = 18_800, OffsetX = 1880 };
                spindle.Encoder.Calibration = new Calibration(2000, 0, 1, 0, radius: radius);
                spindle.Read(20);
                spindle.ExpectAngle(degrees, 0.02);
            });
        }

        [TestMethod]
        public void AMetersCentreIsFoundAgainFromOutsideItsEllipse()
        {
            Spindle spindle = new(0);
            Orbit orbit = new(120) { Radius = 31, GainRatio = 0.5, OffsetX = 44, OffsetY = 1 };
            spindle.Fixture.Chip.Field = orbit;
            spindle.Encoder.Limits = new FieldLimits(10, 20);
            spindle.Encoder.Calibration = new Calibration(44, -20, 0.5, 0);
            spindle.Read(150);
            spindle.ExpectAngle(0.72 * spindle.Reading.Time, 20);
            Assert.AreEqual(1, spindle.Count(RotaryNotice.CenterDrifted));
            Assert.IsFalse(spindle.Encoder.HasMountingMoved);
        }
    }
}
