using Mlx90393.Nano.Linear;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Positioning
{
    [TestClass]
    public class SliderFitTests
    {
        [TestMethod]
        public void MorePointsGiveSmallerErrorsAndTheEstimateHolds()
        {
            Row(2, false, 1.5);
            Row(2, true, 2);
            Row(3, true, 2);
            Row(5, false, 0.35);
            Row(5, true, 0.35);
            Row(9, false, 0.02);
            Row(9, true, 0.02);
            Row(16, true, 0.02);

            static void Row(int count, bool isLying, double allowed) => Table.Row(count, isLying).Check(() =>
            {
                SliderFit fit = new(Evenly(count, isLying));
                double worst = WorstError(fit.Map, isLying);
                Expect.Between(0, allowed, worst);
                Expect.Between(worst / 1.25, 4 * allowed, fit.Report.ExpectedError);
                Assert.AreEqual(count < 9, fit.Report.Advice != null);
            });
        }

        [TestMethod]
        public void ItPicksItsAxesWithTheMagnetEitherWayRound()
        {
            // The field turns about the travel's Y, which a shift makes the chip's Y, X and Z.
            Row(0, 1, 1);
            Row(0, -1, 1);
            Row(1, 1, 0);
            Row(1, -1, 0);
            Row(2, 1, 2);
            Row(2, -1, 2);

            static void Row(int shift, int sign, int unused) => Table.Row(shift, sign).Check(() =>
            {
                SliderMap map = new SliderFit(Evenly(9, true, shift, sign)).Map;
                Assert.AreEqual(unused, map.UnusedAxis);
                Expect.Between(0, 0.02, WorstError(map, true, shift, sign));
            });
        }

        [TestMethod]
        public void ThePointsMayComeInAnyOrderAndCountEitherWay()
        {
            PointSet set = new();
            foreach (double place in new[] { 10, 20, 2.5, 15, 0, 6, 18, 12 })
            {
                Take(set, 1000 - place, place);
            }

            SliderMap map = new SliderFit(set).Map;
            Assert.AreEqual((int)PositionStatus.Ok, (int)Locate(map, Dipole.OnSlider(4)));
            Expect.Near(996, map.Millimetres, 0.03);
        }

        [TestMethod]
        public void TheAdviceNamesTheWidestGap()
        {
            PointSet set = new();
            foreach (double place in new[] { 0, 2, 4, 6, 18, 20.0 })
            {
                Take(set, place, place);
            }

            Assert.Contains("near 12.0 mm", new SliderFit(set).Report.Advice);
        }

        [TestMethod]
        public void AWrongPointIsNamedAndCanBeTakenAgain()
        {
            Row(9, 10, 11, "point 10 mm does");
            Row(9, 5, 3.5, " 5 mm does");
            Row(9, 5, 16, "point 5 mm does");
            Row(9, 20, 1, "point 20 mm does");
            Row(9, 10, 13.5, "point 10 mm or 12.5 mm does");
            Row(5, 10, 14, "10 mm");

            static void Row(int count, double label, double truth, string words) => Table.Row(count, label, truth).Check(() =>
            {
                PointSet set = Evenly(count);
                Take(set, label, truth);
                Dipole.ExpectRefusal(words, () => _ = new SliderFit(set));

                Take(set, label, label);
                Expect.Between(0, 0.35, WorstError(new SliderFit(set).Map));
            });
        }

        [TestMethod]
        public void AMistypedPositionIsNamed()
        {
            Row(2.5, 25);
            Row(17.5, 1.75);
            Row(20, 200);

            static void Row(double truth, double label) => Table.Row(truth, label).Check(() =>
            {
                PointSet set = new();
                for (double place = 0; place <= 20; place += 2.5)
                {
                    Take(set, place == truth ? label : place, place, isLying: true);
                }

                Dipole.ExpectRefusal(" " + PointSet.Format(label) + " mm", () => _ = new SliderFit(set));
            });
        }

        [TestMethod]
        public void PointsThatAHandPlacedToATenthOfAMillimetrePass()
        {
            PointSet set = new();
            for (int i = 0; i < 9; i++)
            {
                Take(set, 2.5 * i, (2.5 * i) + (i % 2 == 0 ? 0.1 : -0.1));
            }

            SliderMap map = new SliderFit(set).Map;
            Locate(map, Dipole.OnSlider(8));
            Expect.Near(8, map.Millimetres, 0.15);
        }

        [TestMethod]
        public void AMagnetThatComesStraightAtTheChipIsRefused()
        {
            PointSet set = new();
            for (int i = 0; i < 3; i++)
            {
                Dipole.Take(set, i, 0, new[] { 40.0, -30, 30_000 - (9000 * i) }, i + " mm");
            }

            Dipole.ExpectRefusal("from 0 mm to 2 mm", () => _ = new SliderFit(set));
        }

        [TestMethod]
        public void AStretchWhereTheFieldStandsStillOrTurnsBackIsNamed()
        {
            Row(new[] { 0, 5, 10, 10, 20.0 }, "from 10 mm to 15 mm");
            Row(new[] { 0, 8, 16, 12, 6, 2.0 }, "from 5 mm to 15 mm");

            static void Row(double[] places, string words) => Table.Row(words).Check(() =>
            {
                PointSet set = new();
                for (int i = 0; i < places.Length; i++)
                {
                    Take(set, 5 * i, places[i]);
                }

                Dipole.ExpectRefusal(words, () => _ = new SliderFit(set));
            });
        }

        [TestMethod]
        public void APointNeedsAMagnetAtRestAndRoom()
        {
            PointSet set = new();
            Dipole.ExpectRefusal("not at rest", () => set.Add(0, 0, 25, "0 mm"));
            Dipole.ExpectRefusal("at 60 mm", () => Take(set, 60, 60));
            Take(set, 0, 0);
            Dipole.ExpectRefusal("two points", () => _ = new SliderFit(set));
            Dipole.ExpectRefusal("16 points", () => Take(Evenly(16), 21, 21));
        }

        [TestMethod]
        public void TheStatusTellsTheEndsAndAMissingMagnet()
        {
            SliderMap map = new SliderFit(Evenly(9)).Map;
            Row(20.1, 1, PositionStatus.Ok, 20.1);
            Row(-0.1, 1, PositionStatus.Ok, -0.1);
            Row(20.5, 1, PositionStatus.Beyond, 20);
            Row(-3, 1, PositionStatus.Beyond, 0);
            Row(7, 0.8, PositionStatus.Ok, 7);
            Row(7, 1.5, PositionStatus.Ok, 7);
            Row(40, 1, PositionStatus.NoMagnet, 0);
            Row(10, 0.25, PositionStatus.NoMagnet, 0);
            Row(10, 0, PositionStatus.NoMagnet, 0);

            void Row(double place, double strength, PositionStatus status, double position) => Table.Row(place, strength).Check(() =>
            {
                Assert.AreEqual((int)status, (int)Locate(map, Dipole.Seen(Dipole.OnSlider(place), 0, strength)));
                Expect.Near(position, status == PositionStatus.NoMagnet ? 0 : map.Millimetres, 0.02);
            });
        }

        private static PointSet Evenly(int count, bool isLying = false, int shift = 0, int sign = 1)
        {
            PointSet set = new();
            for (int i = 0; i < count; i++)
            {
                double place = 20.0 * i / (count - 1);
                Dipole.Take(set, place, 0, Dipole.Seen(Dipole.OnSlider(place, isLying), shift, sign), PointSet.Format(place) + " mm");

                // From one end to the other, the magnet is seen on its way.
                for (int way = 2; count == 2 && i == 0 && way < 20; way += 2)
                {
                    double[] between = Dipole.OnSlider(way, isLying);
                    set.Watch(between[0], between[1], between[2]);
                }
            }

            return set;
        }

        private static void Take(PointSet set, double label, double truth, bool isLying = false) =>
            Dipole.Take(set, label, 0, Dipole.OnSlider(truth, isLying), PointSet.Format(label) + " mm");

        private static PositionStatus Locate(SliderMap map, double[] field) => map.Locate(field[0], field[1], field[2]);

        private static double WorstError(SliderMap map, bool isLying = false, int shift = 0, int sign = 1)
        {
            double worst = 0;
            for (double place = 0; place <= 20; place += 0.5)
            {
                Assert.AreEqual((int)PositionStatus.Ok, (int)Locate(map, Dipole.Seen(Dipole.OnSlider(place, isLying), shift, sign)));
                double error = map.Millimetres > place ? map.Millimetres - place : place - map.Millimetres;
                worst = error > worst ? error : worst;
            }

            return worst;
        }
    }
}
