using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>An encoder on a simulated chip under a 20 mT magnet.</summary>
    public sealed class Spindle
    {
        private readonly int[] _notices = new int[32];

        public Spindle(double rpm, double degrees = 0, bool spi = false)
        {
            Magnet = new Magnet(20, rpm, degrees);
            Fixture = new Fixture(spi, field: Magnet);
            Fixture.SensorClock.YieldTime = 25;
            Encoder = new RotaryEncoder(Fixture.Sensor);
            Encoder.Noticed += notice => _notices[(int)notice]++;
        }

        public Magnet Magnet { get; }

        public Fixture Fixture { get; }

        public RotaryEncoder Encoder { get; }

        public RotaryReading Reading => Encoder.Reading;

        public double Position => (360.0 * Reading.Turns) + Reading.Angle;

        /// <summary>The magnet's position at the instant of the reading.</summary>
        public double Truth => Magnet.PositionAt(1000 * Reading.Time);

        public int Count(RotaryNotice notice) => _notices[(int)notice];

        /// <summary>Takes so many readings.</summary>
        public void Read(int count = 1)
        {
            for (int updates = 0; count > 0; updates++)
            {
                Assert.IsTrue(updates < 2000, "The encoder gives no readings.");
                count -= Encoder.Update() ? 1 : 0;
            }
        }

        /// <summary>Takes readings until one has an angle.</summary>
        public void ReadAngle()
        {
            Read();
            for (int readings = 0; !Reading.HasAngle; readings++)
            {
                Assert.IsTrue(readings < 20, "The encoder gives no angle.");
                Read();
            }
        }

        /// <summary>The angle must be this one, give or take whole turns.</summary>
        public void ExpectAngle(double expected, double tolerance = 0.05)
        {
            double error = Reading.Angle - expected;
            Expect.Near(0, error - (360.0 * (long)((error / 360) + (error < 0 ? -0.5 : 0.5))), tolerance, "At " + Reading.Time + " ms");
        }

        /// <summary>Switches to the chip's fastest settings, and lets the encoder settle there.</summary>
        public void FlatOut()
        {
            Encoder.Filter = DigitalFilter.Filter2;
            Encoder.Rate = RotaryEncoder.MaxRate;
            Encoder.Burst = true;
            Read(8);
        }
    }
}
