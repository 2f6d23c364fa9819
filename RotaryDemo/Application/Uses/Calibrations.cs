using System;
using Mlx90393.Nano;

namespace RotaryDemo
{
    internal delegate void Saver(bool force);

    /// <summary>What the commands of every calibration have in common.</summary>
    internal static class Calibrations
    {
        internal static void RequireNone(bool isRunning)
        {
            if (isRunning)
            {
                throw new InvalidOperationException("a calibration is running; finish or cancel it");
            }
        }

        internal static void RequirePoints(bool takesPoints)
        {
            if (!takesPoints)
            {
                throw new InvalidOperationException("no calibration is taking points; start one with 'calibrate points'");
            }
        }

        internal static void RequireCanStart(bool isRunning, Mlx90393Exception fault)
        {
            if (isRunning || fault != null)
            {
                throw new InvalidOperationException(isRunning ? "one is already running" : fault.Message);
            }
        }

        internal static void RequireCanCancel(Command command, bool isRunning)
        {
            command.ExpectNoArguments();
            if (!isRunning)
            {
                throw new InvalidOperationException("no calibration is running");
            }
        }

        internal static string Save(Command command, Saver save, bool isCalibrating, Mlx90393Exception fault)
        {
            bool force = command.Argument(0) == "force";
            command.Expect(force ? 1 : 0, "save [force]");
            RequireNone(isCalibrating);
            return TrySave(save, force, fault);
        }

        // With a sensor that has no fault, only words that are in use refuse a save.
        // It is a method of its own because on nanoCLR a try block also catches what the call just before it throws.
        private static string TrySave(Saver save, bool force, Mlx90393Exception fault)
        {
            try
            {
                save(force);
                return "ok saved";
            }
            catch (InvalidOperationException refusal)
            {
                return "error save: " + refusal.Message + (fault == null ? " 'save force' overwrites it" : string.Empty);
            }
        }
    }
}
