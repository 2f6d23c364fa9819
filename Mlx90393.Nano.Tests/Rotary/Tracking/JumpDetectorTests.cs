using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class JumpDetectorTests
    {
        private const int Field = 20_000;

        [TestMethod]
        public void TheUsualStrengthIsThatBeforeAJerkAndThenFollowsByAnEighth()
        {
            JumpDetector detector = new();
            for (int i = 0; i < 6; i++)
            {
                detector.Add(0, 20_000, 0);
            }

            detector.Add(4, 16_000, 0);
            Assert.IsTrue(detector.UsualField == 20_000);
            detector.Add(100, 18_000, 0);
            Assert.IsTrue(detector.UsualField == 19_500);

            detector.Restart();
            detector.Add(0, 5000, 0);
            Assert.IsTrue(detector.UsualField == 5000);
        }

        // A step of 50 µT is the same distance as 0.14°, which is calm.
        [TestMethod]
        public void TheUsualStrengthIncludesACalmDrift()
        {
            JumpDetector detector = Settled();
            for (int i = 1; i <= 8; i++)
            {
                detector.Add(0, Field + (50 * i), 0);
            }

            detector.Add(4, 16_000, 0);

            Expect.Near(Field + 400, detector.UsualField, 0);
        }

        // 0.75° is the same distance as 1.31 % of the field, which is 262 µT.
        [TestMethod]
        public void AfterCalmASurpriseOfThreeQuartersOfADegreeIsSudden()
        {
            Row(0.24, 0, 0, Surprise.None);
            Row(0, -80, 0, Surprise.None);
            Row(0.2, 70, 0, Surprise.Usual);
            Row(0.75, 0, 0, Surprise.Usual);
            Row(0.76, 0, 0, Surprise.Sudden);
            Row(-0.76, 0, 0, Surprise.Sudden);
            Row(0, 250, 0, Surprise.Usual);
            Row(0, 270, 0, Surprise.Sudden);
            Row(0, -270, 0, Surprise.Sudden);
            Row(0.4, -140, 0, Surprise.Sudden);

            // A hundredth of the step may be jitter.
            Row(1, 0, 100, Surprise.None);
            Row(1.1, 0, 100, Surprise.Usual);
            Row(1.7, 0, -100, Surprise.Usual);
            Row(1.7, 0, 100, Surprise.Usual);
            Row(1.8, 0, -100, Surprise.Sudden);

            static void Row(double miss, int growth, int step, Surprise surprise) => Table.Row(miss, growth, step).Check(() =>
                Assert.AreEqual((int)surprise, (int)Settled().Add(miss, Field + growth, step)));
        }

        [TestMethod]
        public void InRoughMotionItTakesThreeTimesTheRecentSurprise()
        {
            Row(0, 29, Surprise.Usual);
            Row(0, 31, Surprise.Sudden);
            Row(2, 21, Surprise.Usual);
            Row(2, 22, Surprise.Sudden);

            static void Row(int calmSamples, int miss, Surprise surprise) => Table.Row(calmSamples, miss).Check(() =>
            {
                JumpDetector detector = Settled();
                detector.Add(10, Field, 0);
                for (int i = 0; i < calmSamples; i++)
                {
                    detector.Add(0.1, Field, 0);
                }

                Assert.AreEqual((int)surprise, (int)detector.Add(miss, Field, 0));
            });
        }

        // 1° fades to under 0.25° in nine samples.
        [TestMethod]
        public void RestlessnessFades()
        {
            JumpDetector detector = Settled();
            detector.Add(1, Field, 0);
            for (int i = 0; i < 9; i++)
            {
                Assert.IsTrue(detector.IsRestless && detector.Add(0, Field, 0) == Surprise.Usual);
            }

            Assert.IsTrue(!detector.IsRestless && detector.Add(0, Field, 0) == Surprise.None);
        }

        [TestMethod]
        public void TheThreeSamplesAfterAGapAreNeverSudden()
        {
            JumpDetector detector = Settled();
            detector.Restart();

            Assert.IsTrue(detector.IsRestless && detector.Add(170, Field, 0) == Surprise.Usual);
            Assert.IsTrue(detector.IsRestless && detector.Add(1, Field, 0) == Surprise.Usual);
            Assert.IsTrue(detector.Add(4, Field, 0) == Surprise.Usual && detector.Add(13, Field, 0) == Surprise.Sudden);
        }

        [TestMethod]
        public void TheNextSampleTellsAJumpFromAJerk()
        {
            // Any change of over 24 % of the larger field, and 0.4 % more for each degree, up to 55 %.
            Row(30, 0, 26_400, true);
            Row(30, 0, 26_200, false);
            Row(30, -40, 11_900, true);
            Row(30, -40, 12_100, false);
            Row(30, 100, 8900, true);
            Row(30, 100, 9100, false);

            // The angle is back within a third, and the change could have turned it by 70 % of the blip: 10 % turns it by 2.86°.
            Row(4, 0, 18_000, true);
            Row(-4, 1.3, 18_000, true);
            Row(4, -1.4, 18_000, false);
            Row(4.2, 0, 18_000, false);
            Row(0.75, 0, 18_000, false);

            // A fold: a turn of over 20° that stays within a tenth, with a change of over 5 %.
            Row(-40, -43, 18_900, true);
            Row(40, 45, 18_900, false);
            Row(40, 40, 19_100, false);
            Row(20, 20, 18_900, false);

            static void Row(double blip, double nextMiss, int nextField, bool isJump) => Table.Row(blip, nextMiss, nextField).Check(() =>
            {
                JumpDetector detector = Settled();
                detector.Add(blip, 19_000, 0);

                Assert.AreEqual(isJump, detector.WasJump(nextMiss, nextField));
            });
        }

        [TestMethod]
        public void AChangeWithinTheNoiseIsNoJump()
        {
            JumpDetector detector = Settled(100);
            detector.Add(30, 100, 0);

            Assert.IsFalse(detector.WasJump(0, 140) || detector.WasJump(0, 60));
            Assert.IsTrue(detector.WasJump(0, 141) && detector.WasJump(0, 59));
        }

        // 10 % of the field is the same distance as 5.7°.
        [TestMethod]
        public void OnAShaftThatShakesAChangeMustBeTwiceTheRecentSurprise()
        {
            for (int shake = 2; shake <= 3; shake++)
            {
                JumpDetector detector = Settled();
                detector.Add(shake, Field, 0);
                detector.Add(40, Field, 0);

                Assert.AreEqual(shake == 2, detector.WasJump(40, 18_000));
            }
        }

        private static JumpDetector Settled(int field = Field)
        {
            JumpDetector detector = new();
            for (int i = 0; i < 3; i++)
            {
                // Only a sample that is not quite calm counts towards the settling.
                detector.Add(i == 2 ? 0.25 : 0, field, 0);
            }

            return detector;
        }
    }
}
