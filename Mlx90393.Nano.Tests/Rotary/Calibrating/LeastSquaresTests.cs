using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class LeastSquaresTests
    {
        // Through (0, 1), (1, 3), (2, 2) and (3, 6) the best line is 0.9 + 1.4 x. It misses by 0.1, 0.7, 1.7 and 0.9.
        [TestMethod]
        public void FitsALine()
        {
            LeastSquares fit = Line();
            Solve(fit);
            Expect.Near(0.9, fit.Solution[0], 1e-12);
            Expect.Near(1.4, fit.Solution[1], 1e-12);
            Expect.Near(Math.Sqrt(4.2 / 4), fit.Residual, 1e-6);
            Assert.AreEqual(4, fit.Count);
        }

        // The sums become [4 6; 6 14 + 3²] and [12; 25].
        [TestMethod]
        public void ARestraintOnACopyLeavesTheOriginal()
        {
            LeastSquares fit = Line();
            LeastSquares copy = fit.Copy();
            copy.Restrain(1, 3);
            Solve(copy);
            Solve(fit);
            Expect.Near(2.25, copy.Solution[0], 1e-12);
            Expect.Near(0.5, copy.Solution[1], 1e-12);
            Expect.Near(Math.Sqrt(10.5 / 4), copy.Residual, 1e-6);
            Expect.Near(1.4, fit.Solution[1], 1e-12);
        }

        [TestMethod]
        public void AnUnknownThatNoEquationHoldsIsZero()
        {
            LeastSquares fit = new(2);
            Expect.Near(0, fit.Residual, 0);
            Add(fit, 0, 2, 6);
            Solve(fit);
            Expect.Near(0, fit.Solution[0], 0);
            Expect.Near(3, fit.Solution[1], 0);
            Expect.Near(0, fit.Residual, 0);
        }

        // Adding has lines of 3, 2 and 1 multiplications. Solving has a pivot, 2, 1, a pivot, 1, and then 1 and 2. Each costs 2 more.
        [TestMethod]
        public void WorkStopsWhenItsShareIsSpent()
        {
            Row(1, 3, 7);
            Row(5, 2, 4);
            Row(6, 2, 3);
            Row(9, 2, 2);
            Row(10, 1, 2);
            Row(17, 1, 2);
            Row(18, 1, 1);

            static void Row(int share, int toAdd, int toSolve) => Table.Row(share).Check(() =>
            {
                LeastSquares fit = Line();
                fit.Add();
                Assert.AreEqual(toAdd, CountSlices(fit, share));
                fit.Solve();
                Assert.AreEqual(toSolve, CountSlices(fit, share));
            });
        }

        private static int CountSlices(LeastSquares fit, int share)
        {
            int slices = 0;
            for (; fit.IsBusy && slices < 99; slices++)
            {
                Assert.AreEqual(fit.Work(share), !fit.IsBusy);
            }

            return slices;
        }

        private static LeastSquares Line()
        {
            LeastSquares fit = new(2);
            Add(fit, 1, 0, 1);
            Add(fit, 1, 1, 3);
            Add(fit, 1, 2, 2);
            Add(fit, 1, 3, 6);
            return fit;
        }

        private static void Add(LeastSquares fit, params double[] equation)
        {
            Array.Copy(equation, fit.Equation, equation.Length);
            fit.Add();
            fit.Work(99);
        }

        private static void Solve(LeastSquares fit)
        {
            fit.Solve();
            Assert.IsTrue(fit.Work(99));
        }
    }
}
