using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class LocusTests
    {
        [TestMethod]
        public void RecentSamplesAreTheLastThree()
        {
            RecentSamples recent = new();
            for (int i = 1; i <= 5; i++)
            {
                Assert.AreEqual(i >= 3, recent.Add(new Sample { X = i, Y = 2 * i, Z = 3 * i, Time = 10 * i }));
            }

            Expect.Near(50, recent.Newest[RecentSamples.Time], 0);
            Expect.Near(4, recent.Middle[0], 0);
            Expect.Near(9, recent.Oldest[2], 0);
            Expect.Near(1 + 4 + 9, recent.SquaredStep, 0);
        }

        // In units of the skew, the angle is 170 + 3 t + 0.1 t². Midway to the next axis the speed is 3.1, and between X and Z 3.2.
        [TestMethod]
        public void APointKnowsItsSpeed()
        {
            for (int third = 0; third <= 2; third++)
            {
                Orbit orbit = new() { Axes = new Plane(third).Axes };
                LocusPoint point = Point(orbit, 159.6, 8000, 170, 12_000, 191.6);
                Expect.Near(170, point.MeasureLead(new Ellipse(new Plane(third), 0, 0, 1, 1, 0)), 1e-4);
                Expect.Near(third == 1 ? 3.2 : 3.1, point.Lead, 1e-4);
                Expect.Near(1, point.Mismatch, 1e-4);
                Assert.AreEqual(0, point.AliasSign(0.1));
            }
        }

        // The intervals are 9 and 10 ms. At 40° a millisecond they hold 360° and 400°, which look like 0° and 40°.
        // With a skew of 2 ms, a turn in each makes a mismatch of 80° − 72°.
        [TestMethod]
        public void UnevenIntervalsShowAnAlias()
        {
            Row(4, 0);
            Row(40, -1);
            Row(-40, 1);
            Row(76, -1);

            static void Row(double speed, int sign) => Table.Row(speed).Check(() =>
            {
                LocusPoint point = Point(new Orbit(), -9 * speed, 9000, 0, 10_000, 10 * speed);
                point.MeasureLead(new Ellipse(new Plane(2), 0, 0, 1, 1, 0));
                Assert.AreEqual(sign, point.AliasSign(7.9));
                Assert.AreEqual(0, point.AliasSign(8.1));
            });
        }

        // The click's mismatch is 10°, more than the 8° of a turn in each interval.
        [TestMethod]
        public void AClickThatEndsAtRestIsNoAlias()
        {
            LocusPoint point = Point(new Orbit(), -45, 9000, 0, 10_000, 0.9);
            point.MeasureLead(new Ellipse(new Plane(2), 0, 0, 1, 1, 0));
            Assert.AreEqual(0, point.AliasSign(0.1));
        }

        [TestMethod]
        public void ALongIntervalMayHoldMoreThanHalfATurn()
        {
            Orbit orbit = new();
            Ellipse circle = new(new Plane(2), 0, 0, 1, 1, 0);
            LocusPoint early = Point(orbit, -250, 25_000, 0, 10_000, 100);
            LocusPoint late = Point(orbit, 100, 10_000, 0, 25_000, -250);
            early.MeasureLead(circle);
            late.MeasureLead(circle);
            Expect.Near(20, early.Lead, 1e-4);
            Expect.Near(-20, late.Lead, 1e-4);
        }

        // The point at 1,500 is 400 from the next sample. That one takes over if its own step is under an eighth of this.
        [TestMethod]
        public void APointKeepsItsPlaceAndTakesAStillerSample()
        {
            Row(49, 1900);
            Row(51, 1500);

            static void Row(double step, double sample) => Table.Row(step).Check(() =>
            {
                Walk walk = new(1000);
                walk.Visit(0, 0, 0);
                walk.Note(1500, 0, 0);
                Assert.IsTrue(walk.Note(1900, 0, 0) && walk.Locus.Keep(2000));
                Assert.IsFalse(walk.Note(1900 + step, 0, 0));
                Expect.Near(1500, walk.Locus.Points[1].Field[0], 0);
                Expect.Near(sample, walk.Locus.Points[1].Field[LocusPoint.Own], 0);
            });
        }

        [TestMethod]
        public void APointTakesAStillerSampleOnALaterVisit()
        {
            Walk walk = new(1000);
            walk.Visit(0, 0, 0);
            walk.Note(1500, 0, 0);
            Assert.IsTrue(walk.Note(3000, 0, 0) && walk.Locus.Keep(2000) && walk.Note(1600, 0, 0) && walk.Locus.Keep(2000));

            Assert.IsTrue(walk.Note(1600, 0, 0) && !walk.Locus.Keep(2000));

            Expect.Near(1600, walk.Locus.Points[1].Field[LocusPoint.Own], 0);
        }

        // The spacing is 100. A step of 300 is enough up to a field of 300 × √8 = 848.5: that of the third row is 843, and of the fourth 855.
        [TestMethod]
        public void ARacingStepIsOverTwoSpacingsAndAGoodPartOfTheField()
        {
            Row(201, 100, 100, true);
            Row(199, 100, 100, false);
            Row(300, 480, 500, true);
            Row(300, 490, 500, false);

            static void Row(int step, int xy, int z, bool isRacing) => Table.Row(step, xy).Check(() =>
            {
                Walk walk = new(100);
                walk.Note(xy - step, xy, z);
                walk.Note(xy - step, xy, z);
                walk.Note(xy, xy, z);
                Assert.AreEqual(isRacing, walk.Locus.IsRacing);
            });
        }

        [TestMethod]
        public void TheFitOfALineEndsWithNoEllipse()
        {
            Walk walk = new(100);
            for (int x = -900; x <= 900; x += 200)
            {
                walk.Visit(x, 0, 0);
            }

            LocusFit fit = new(walk.Locus, new Ellipse(new Plane(2), 0, 0, 1000, 1, 0), refines: true);
            for (int steps = 0; !fit.Step(); steps++)
            {
                Assert.IsTrue(steps < 99);
            }

            Assert.IsNull(fit.Ellipse);
        }

        [TestMethod]
        public void KeepsOnlyWhatIsASpacingFromEveryPoint()
        {
            Row(59, 0, 0, false);
            Row(60, 0, 0, true);
            Row(-61, 0, 0, true);
            Row(-59, 0, 0, false);
            Row(30, 30, 42, false);
            Row(30, 30, 43, true);
            Row(0, 259, 0, false);

            static void Row(double x, double y, double z, bool kept) => Table.Row(x, y, z).Check(() =>
            {
                Walk walk = new(60);
                Assert.IsTrue(walk.Visit(1000, 1000, 1000) && walk.Visit(1000, 1200, 1000));
                Assert.AreEqual(kept, walk.Visit(1000 + x, 1000 + y, 1000 + z));
                Assert.AreEqual(kept ? 3 : 2, walk.Locus.Count);
            });
        }

        [TestMethod]
        public void ASampleBesideAPauseIsNotKept()
        {
            Row(1000, 2999, true);
            Row(1000, 3000, false);
            Row(2999, 1000, true);
            Row(3000, 1000, false);

            static void Row(int before, int after, bool worthKeeping) => Table.Row(before, after).Check(() =>
            {
                Locus locus = new(0, 10);
                Assert.IsFalse(locus.Note(new Sample { Time = 500 }) || locus.Note(new Sample { Time = 500 + before }));
                Assert.AreEqual(worthKeeping, locus.Note(new Sample { Time = 500 + before + after }));
            });
        }

        [TestMethod]
        public void CreepingOnIsProgressAndGoingBackIsNot()
        {
            Walk walk = new(160);
            walk.Visit(0, 0, 0);
            Assert.IsFalse(walk.Progresses(9));
            Assert.IsTrue(walk.Progresses(50));
            Assert.IsFalse(walk.Progresses(20) || walk.Progresses(59));
            Assert.IsTrue(walk.Progresses(61) && walk.Progresses(170) && walk.Progresses(181));
        }

        [TestMethod]
        public void TheSpacingGrowsWithThePathAndItsPlaneShows()
        {
            Row(0, 0, 2100, 0, 800, 0, 0);
            Row(0, 1260, 1680, 0, 800, -600, 0);
            Row(1260, 0, 1680, 800, 0, -600, 1);
            Row(1260, 1680, 0, 800, -600, 0, 2);
            Row(1400, 700, 1400, 700, 350, -100, 1);
            Row(700, 1400, 1400, 350, 700, -100, 0);
            Row(1400, 1400, 700, 700, -100, 350, 2);

            static void Row(int x, int y, int z, int byX, int byY, int byZ, int third) => Table.Row(x, y, z).Check(() =>
            {
                Walk walk = new(10);
                walk.Visit(500, 600, 700);
                walk.Visit(500 + byX, 600 + byY, 700 + byZ);
                walk.Visit(500 + x, 600 + y, 700 + z);
                Expect.Near(200, walk.Locus.Spacing, 0.01);
                Assert.AreEqual(third, walk.Locus.Plane.Third);
            });
        }

        [TestMethod]
        public void ALongPathIsThinnedWithoutHoles()
        {
            Walk walk = new(1);
            for (double x = 1; x < 30_000; x *= 1.02)
            {
                walk.Visit(0, 0, x);
            }

            Locus locus = walk.Locus;
            Assert.IsTrue(locus.Kept > 70 && locus.Count < 20);
            for (int i = 1; i < locus.Count; i++)
            {
                Expect.Between(1, 1.42 * locus.Spacing, locus.Points[i].Field[2] - locus.Points[i - 1].Field[2]);
            }
        }

        [TestMethod]
        public void TheSurveyWantsAWholeTurn()
        {
            Row(1, 40, 11, false);
            Row(1, 180, 50, false);
            Row(1, 305, 86, false);
            Row(1, 335, 94, true);
            Row(0.5, 295, 82, false);
            Row(0.5, 335, 93, true);
            Row(0.25, 270, 75, false);
            Row(0.25, 325, 90, true);

            static void Row(double gain, int arc, int percent, bool closed) => Table.Row(gain, arc).Check(() =>
            {
                Orbit orbit = new() { GainRatio = gain, OffsetX = 30_000, Axes = Channels.Y | Channels.Z };
                Walk walk = new(200);
                TurnSurvey survey = new(walk.Locus);
                for (int degrees = 0; degrees <= arc; degrees++)
                {
                    orbit.At(degrees + 201, out double x, out double y, out double z);
                    walk.Visit(x, y, z);
                    for (int steps = 0; survey.IsBusy; steps++)
                    {
                        Assert.IsTrue(steps < 99);
                        survey.Step();
                    }
                }

                Expect.Near(percent, survey.Percent, 5);
                Assert.AreEqual(closed, survey.Ellipse != null);
            });
        }

        private static LocusPoint Point(Orbit orbit, double before, int interval, double degrees, int nextInterval, double after)
        {
            RecentSamples recent = new();
            Add(before, 3000);
            Add(degrees, 3000 + interval);
            Add(after, 3000 + interval + nextInterval);
            return new LocusPoint(recent, 2000);

            void Add(double angle, double time)
            {
                Sample sample = new() { Time = time };
                orbit.At(angle, out sample.X, out sample.Y, out sample.Z);
                recent.Add(sample);
            }
        }

        private sealed class Walk
        {
            internal readonly Locus Locus;

            private double _time;

            internal Walk(double spacing) => Locus = new Locus(0, spacing);

            /// <summary>Rests at a field for four samples, and returns whether it was kept.</summary>
            internal bool Visit(double x, double y, double z)
            {
                bool kept = false;
                for (int i = 0; i < 4; i++)
                {
                    kept |= Note(x, y, z) && Locus.Keep(2000);
                }

                return kept;
            }

            internal bool Note(double x, double y, double z) => Locus.Note(new Sample { X = x, Y = y, Z = z, Time = _time += 10_000, Skew = 2000 });

            internal bool Progresses(double x)
            {
                double before = Locus.LastProgress;
                Visit(x, 0, 0);
                return Locus.LastProgress > before;
            }
        }
    }
}
