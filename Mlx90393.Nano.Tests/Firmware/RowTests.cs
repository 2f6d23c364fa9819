using System;
using Mlx90393.Nano.Rotary;
using nanoFramework.TestFramework;
using RotaryDemo;

namespace Mlx90393.Nano.Tests.Firmware
{
    [TestClass]
    public class RowTests
    {
        private static readonly string[] Statuses = { "ok", "weak", "strong", "nomagnet", "range", "fault" };

        [TestMethod]
        public void RoundsAndCarries()
        {
            RowFormatter formatter = new();
            RotaryReading reading = new() { State = RotaryStatus.Ok, Milliseconds = 1250, Degrees = 123.454, WholeTurns = -2, Speed = 59.94, Microtesla = 20_126, GainUsed = Gain.Level2 };
            Assert.AreEqual("1250,123.45,-2,59.9,20.13,2,ok", formatter.ToText(formatter.Format(reading)));
            reading.Degrees = 359.996;
            reading.Speed = -0.04;
            reading.Microtesla = 9996;
            Assert.AreEqual("1250,0.00,-1,0.0,10.00,2,ok", formatter.ToText(formatter.Format(reading)));
            reading.Milliseconds = long.MaxValue;
            reading.WholeTurns = -long.MaxValue;
            reading.Degrees = 359.994;
            Assert.AreEqual("9223372036854775807,359.99,-9223372036854775807,0.0,10.00,2,ok", formatter.ToText(formatter.Format(reading)));
        }

        // The formatter keeps columns from row to row, so what matters is which of them change together, and in width.
        [TestMethod]
        public void ARowNeverDependsOnTheOneBefore()
        {
            Random random = new(1);
            RowFormatter formatter = new();
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            int angle = 0;
            int rpm = 0;
            int field = 0;
            for (int i = 0; i < 3000; i++)
            {
                reading.Milliseconds += random.Next(12) == 0 ? random.Next(100) : random.Next(3);
                angle = random.Next(4) == 0 ? Draw(random, 36_000) : angle;
                rpm = random.Next(6) == 0 ? Draw(random, 200_000) * (1 - (2 * random.Next(2))) : random.Next(20) == 0 ? 0 : rpm + random.Next(5) - 2;
                field = random.Next(6) == 0 ? Draw(random, 12_000) : field + (random.Next(3) / 2);
                reading.WholeTurns = random.Next(6) == 0 ? Draw(random, 2000) - 5 : reading.WholeTurns;
                reading.State = random.Next(8) == 0 ? (RotaryStatus)random.Next(6) : reading.State;
                reading.GainUsed = random.Next(20) == 0 ? (Gain)random.Next(8) : reading.GainUsed;
                reading.Degrees = angle / 100.0;
                reading.Speed = rpm / 10.0;
                reading.Microtesla = 10 * field;

                string expected = reading.Time + "," + (reading.HasAngle ? Fixed(angle, 100) : "") + "," + reading.Turns + ","
                    + (reading.HasAngle ? Fixed(rpm, 10) : "") + "," + (reading.Status < RotaryStatus.Range ? Fixed(field, 100) : "") + ","
                    + (reading.Status == RotaryStatus.Fault ? "" : ((int)reading.Gain).ToString()) + "," + Statuses[(int)reading.Status];
                Assert.AreEqual(expected, formatter.ToText(formatter.Format(reading)));
            }
        }

        // Short numbers come as often as long ones.
        private static int Draw(Random random, int limit) => random.Next(limit) >> random.Next(12);

        private static string Fixed(int value, int unit) =>
            value < 0 ? "-" + Fixed(-value, unit) : (value / unit) + "." + (unit + (value % unit)).ToString().Substring(1);
    }
}
