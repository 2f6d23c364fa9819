using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.FieldCases
{
    /// <summary>Wrong angles that users of other drivers have reported.</summary>
    [TestClass]
    public class EncoderCases
    {
        [TestMethod]
        public void OverflowNeverFlipsTheAngle()
        {
            Row(6);
            Row(45);

            static void Row(int millitesla) => Table.Row(millitesla).Check(() =>
            {
                Magnet magnet = new(2.5, 0, 10);
                RotaryEncoder encoder = new(new Fixture(field: magnet).Sensor);
                ExpectAngleSoon(encoder, magnet);
                ExpectAngleSoon(encoder, magnet);
                Assert.AreEqual(7, (int)encoder.Reading.Gain);

                magnet.Millitesla = millitesla;

                ExpectAngleSoon(encoder, magnet);
            });
        }

        [TestMethod]
        public void ChipResetsByItselfUnderTheEncoder()
        {
            Magnet magnet = new(20, 0, 130);
            Fixture f = new(field: magnet);
            RotaryEncoder encoder = new(f.Sensor);
            Mlx90393Exception reported = null;
            encoder.Noticed += notice => reported = notice == RotaryNotice.Faulted ? encoder.Fault : reported;
            ExpectAngleSoon(encoder, magnet);

            f.ResetChip();

            ExpectAngleSoon(encoder, magnet);
            Assert.IsNotNull(reported);
            Assert.AreEqual((int)Mlx90393Error.ChipReset, (int)reported.Error);
        }

        [TestMethod]
        public void StaleOutput()
        {
            Magnet magnet = new(20, 0, 250);
            Fixture f = new(field: magnet);
            RotaryEncoder encoder = new(f.Sensor);
            ExpectAngleSoon(encoder, magnet);

            f.Chip.Unplug();
            for (int i = 0; i < 5; i++)
            {
                Next(encoder);
                Assert.AreEqual((int)RotaryStatus.Fault, (int)encoder.Reading.Status);
                Expect.Throws(typeof(InvalidOperationException), () => _ = encoder.Reading.Angle);
            }

            magnet = new Magnet(20, 0, 40);
            f.Chip.Field = magnet;
            f.Chip.Plug();
            ExpectAngleSoon(encoder, magnet);
        }

        /// <summary>One of the next ten readings must have an angle, and the first that has one must be true.</summary>
        private static void ExpectAngleSoon(RotaryEncoder encoder, Magnet magnet)
        {
            for (int i = 0; i < 10 && !Next(encoder).HasAngle; i++)
            {
            }

            Expect.Near(magnet.AngleAt(0), encoder.Reading.Angle, 0.05);
            Expect.Field(1000 * magnet.Millitesla, encoder.Reading.Field);
        }

        private static RotaryReading Next(RotaryEncoder encoder)
        {
            for (int i = 0; !encoder.Update(); i++)
            {
                Assert.IsTrue(i < 100, "No reading came.");
            }

            return encoder.Reading;
        }
    }
}
