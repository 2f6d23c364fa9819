using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>A sample that the short way refuses still comes out right, only slowly. So the encoder's tests cannot see most mistakes here.</summary>
    [TestClass]
    public class CruiseTests
    {
        private const int Start = 7_000_000;
        private const int Skew = 500;

        // Speeds are in degrees a millisecond, and times in microseconds from the plan.
        [DataRow(100, 3, false, 4400, 112)]
        [DataRow(-100, -3, false, 4600, 245)]
        [DataRow(100, 3, true, 4400, 248)]
        [DataRow(50, 0, false, 19_900, 50)]
        [DataRow(170, -12, false, 9900, 50)]
        public void AForeseenSampleOfAFlawedSensorIsCorrectedAndCarriedToTheMillisecond(int from, int speed, bool clockwise, int time, int angle)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Cruise cruise = Planned(reading, from, speed, clockwise);

            Assert.IsTrue(cruise.Take(SampleAt(time, from + (speed * time / 1000.0), speed, 20_100)));

            Expect.Near(angle, reading.Angle, 0.001);
            Expect.Near(20_100, reading.Field, 0.1);
            Assert.AreEqual((Start + time + 500L) / 1000, reading.Time);
        }

        // The plan lasts 20 ms or 120°, and allows 0.5° and 1 %. The miss is in tenths of a degree.
        [DataRow(50, 0, 20_100, 0, 20_000)]
        [DataRow(50, 12, 10_100, 0, 20_000)]
        [DataRow(170, -12, 10_100, 0, 20_000)]
        [DataRow(50, 3, 1000, 6, 20_000)]
        [DataRow(50, 3, 1000, -6, 20_000)]
        [DataRow(50, 3, 1000, 0, 20_210)]
        [DataRow(50, 3, 1000, 0, 19_790)]
        [DataRow(-2, 3, 600, 0, 20_000)]
        [DataRow(2, -3, 600, 0, 20_000)]
        public void AnyOtherSampleLeavesTheReadingAlone(int from, int speed, int time, int miss, int field)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Cruise cruise = Planned(reading, from, speed, false);

            Assert.IsFalse(cruise.Take(SampleAt(time, from + (speed * time / 1000.0) + (miss / 10.0), speed, field)));

            Assert.AreEqual(Start / 1000L, reading.Time);
        }

        private static Cruise Planned(RotaryReading reading, int degrees, int speed, bool clockwise)
        {
            Cruise cruise = new(reading);
            Shaft shaft = new(reading, cruise) { Sign = clockwise ? -1 : 1 };
            Tracker tracker = new() { Time = Start, Speed = speed / 1000.0 };
            Sample first = SampleAt(0, degrees, speed, 20_000);
            tracker.Corrector.Use(new Calibration(400, -700, 1.05, 2));
            tracker.Angle = tracker.Corrector.AngleOf(first.X, first.Y, tracker.Speed * Skew);
            reading.Milliseconds = Start / 1000;
            shaft.Follow(tracker);
            cruise.Plan(tracker, shaft);
            return cruise;
        }

        private static Sample SampleAt(int time, double degrees, int speed, int field) => new()
        {
            Time = Start + time,
            X = 400 + (field * Math.Cos(degrees * Math.PI / 180)),
            Y = -700 + (1.05 * field * Math.Sin((degrees + 2 + (speed * Skew / 1000.0)) * Math.PI / 180)),
        };
    }
}
