using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>At gain 7 and RES 2 a count is 0.6 µT on X and Y, and 0.968 on Z (datasheet table 17).</summary>
    [TestClass]
    public class DecodingTests
    {
        [TestMethod]
        public void TwoWordsAreThePairsAxes()
        {
            Row(Channels.XY, 0.6);
            Row(Channels.X | Channels.Z, 0.968);

            static void Row(Channels pair, double secondPerCount) => Table.Row(pair).Check(() =>
            {
                Sample sample = new();

                Expect.Near(25e6, Decode(pair, sample, 3000, -4000), 0);
                Expect.Near(1800, sample.First, 1e-6);
                Expect.Near(-4000 * secondPerCount, sample.Second, 1e-6);
                Assert.IsTrue(sample.Gain == Gain.Level7 && sample.Quality == SampleQuality.Good);
            });
        }

        // 1,800 and 2,400 µT are 1,200 and (3,600 / 2 − 1,200 sin 30°) / cos 30° once corrected, so B is 1,833 µT. Y peaks at 2 B + 1,200.
        [TestMethod]
        public void OneSampleOfTwoAxesTellsThePeakOfATurn()
        {
            Calibration calibration = new(600, -1200, 2, 30);

            Expect.Near(((2 * 1833) + 1200) / 0.6, Filled(Channels.XY, 3000, 4000).PeakOfATurn(calibration), 1);
            Expect.Near(0, Filled(Channels.XY, 3000, 4000, 0).PeakOfATurn(calibration), 0);
        }

        [TestMethod]
        public void OfThreeAxesThePairKeepsItsOwnInstants()
        {
            Row(Channels.XY, 1200, -1800, 0, 1);
            Row(Channels.X | Channels.Z, 1200, 5808, 0, 2);
            Row(Channels.Y | Channels.Z, -1800, 5808, 1, 2);

            static void Row(Channels pair, int first, int second, int firstPlace, int secondPlace) => Table.Row(pair).Check(() =>
            {
                Sample sample = new() { FirstTime = 9000, SecondDelay = 500 };

                Expect.Near(49e6, Decode(pair, sample, 2000, -3000, 6000), 0);
                Expect.Near(0, Math.Abs(sample.X - 1200) + Math.Abs(sample.Y + 1800) + Math.Abs(sample.Z - 5808), 1e-6);
                Expect.Near(0, Math.Abs(sample.First - first) + Math.Abs(sample.Second - second), 1e-6);
                Assert.IsTrue(sample.Time == 9000 && sample.Skew == 500);
                Assert.IsTrue(sample.FirstTime == 9000 + (500 * firstPlace) && sample.FirstTime + sample.SecondDelay == 9000 + (500 * secondPlace));
            });
        }

        [TestMethod]
        public void AnyOneAxisNearItsEndClipsTheSample()
        {
            Row(new[] { 21_499, -21_499 }, false);
            Row(new[] { 21_500, 0 }, true);
            Row(new[] { 0, -21_500 }, true);
            Row(new[] { 22_000, -22_000 }, true);
            Row(new[] { 21_000, 21_000, 21_000 }, false);
            Row(new[] { 0, 0, 21_500 }, true);

            static void Row(int[] counts, bool isClipped) => Table.Row(counts[0], counts[1]).Check(() =>
            {
                Sample sample = new();
                Decode(Channels.XY, sample, counts);

                Assert.AreEqual(isClipped, sample.Quality == SampleQuality.Clipped);
            });
        }

        // A new chip resets to gain 7 and RES 0: signed words of 0.15 µT, which wrap.
        [TestMethod]
        public void AResetIsInvisibleOnlyWhereBothWordsStayTheSame()
        {
            Row(Gain.Level7, Channels.XY);
            Row(Gain.Level0, Channels.XY);
            Row(Gain.Level4, Channels.Y | Channels.Z);

            static void Row(Gain gain, Channels pair) => Table.Row(gain, pair).Check(() =>
            {
                Scale scale = ScaleOf(gain, 0x0540);
                ResetBlindSpots spots = new(scale, ScaleOf(Gain.Level7, 0), pair);

                // n counts in use read 32,768 + n, and after the reset ratio × n. These are equal at n = ±32,768 / (ratio − 1).
                double ratio = scale.PerCount[0] / 0.15;
                double blind = 32_768 / (ratio - 1);
                double second = -blind * scale.PerCount[pair == Channels.XY ? 1 : 2];
                for (int off = -1200; off <= 1200; off += 150)
                {
                    double first = (blind + off) * scale.PerCount[0];
                    bool isBlind = Math.Abs(off) * (ratio - 1) / ratio < 500;

                    Assert.AreEqual(isBlind, spots.Contain(new Sample { First = first, Second = second }), "At " + off);
                    Assert.IsFalse(spots.Contain(new Sample { First = first, Second = 0 }));
                }

                Assert.IsTrue(spots.Contain(new Sample { First = blind * scale.PerCount[0], Second = second }));
            });
        }

        [TestMethod]
        public void AFinerScaleThanTheStoredOneIsBlindOnlyNearZero()
        {
            // 1 count in use is a fifth of a stored one, so the words differ by four fifths of it.
            ResetBlindSpots spots = new(ScaleOf(Gain.Level7, 0x0540), ScaleOf(Gain.Level0, 0x0540), Channels.XY);

            Assert.IsFalse(spots.Contain(new Sample { First = 0.6 * 640 }));
            Assert.IsTrue(spots.Contain(new Sample { First = 0.6 * 610 }));
        }

        private static Scale ScaleOf(Gain gain, int resolutions) => new(new Mlx90393Settings(new[] { 0x000C | ((int)gain << 4), 0, resolutions }), 0);

        private static double Decode(Channels pair, Sample sample, params int[] counts) => Filled(pair, counts).Decode(sample);

        private static SampleDecoder Filled(Channels pair, params int[] counts)
        {
            SampleDecoder decoder = new(ScaleOf(Gain.Level7, 0x0540), pair, counts.Length == 3 ? Channels.XYZ : pair);
            Assert.AreEqual(1 + (2 * counts.Length), decoder.Reply.Length);
            for (int i = 0; i < counts.Length; i++)
            {
                decoder.Reply[(2 * i) + 1] = (byte)((0x8000 + counts[i]) >> 8);
                decoder.Reply[(2 * i) + 2] = (byte)counts[i];
            }

            return decoder;
        }
    }
}
