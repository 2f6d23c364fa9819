using System;
using Mlx90393.Nano.Fitting;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Fitting
{
    [TestClass]
    public class LeastSquaresTests
    {
        // Through (0, 1), (1, 3), (2, 2) and (3, 6) the best line is 0.9 + 1.4 x. It misses by 0.1, 0.7, 1.7 and 0.9.
        [TestMethod]
        public void FitsALine()
        {
            LeastSquares fit = Line();
            fit.Solve();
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
            copy.Solve();
            fit.Solve();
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
            fit.Solve();
            Expect.Near(0, fit.Solution[0], 0);
            Expect.Near(3, fit.Solution[1], 0);
            Expect.Near(0, fit.Residual, 0);
        }

        // The inverse of [4 6; 6 14] is [14 −6; −6 4] / 20. The line is best known at the points' mean, x = 1.5.
        [TestMethod]
        public void GivesTheVarianceOfAPrediction()
        {
            LeastSquares fit = Line();
            fit.Solve();
            Expect.Near(0.7, fit.GetVariance(new double[] { 1, 0 }), 1e-12);
            Expect.Near(0.2, fit.GetVariance(new double[] { 0, 1 }), 1e-12);
            Expect.Near(0.25, fit.GetVariance(new double[] { 1, 1.5 }), 1e-12);
        }

        [TestMethod]
        public void SlicesGiveTheSameSolution()
        {
            LeastSquares fit = Line();
            fit.StartSolve();
            Assert.IsFalse(fit.Work(1));
            for (int slice = 0; slice < 99 && fit.IsBusy; slice++)
            {
                fit.Work(1);
            }

            Expect.Near(0.9, fit.Solution[0], 1e-12);
            Expect.Near(1.4, fit.Solution[1], 1e-12);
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
        }
    }
}
