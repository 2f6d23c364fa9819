using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>Settings that the chip accepts without complaint, and then measures wrongly with or cannot be reached with.</summary>
    internal static class SettingsRules
    {
        internal static void Validate(Mlx90393Settings settings, bool onSpi)
        {
            Require.That(HasKnownSensitivity(settings), "HALLCONF must be 0x0 or 0xC: no other has a published sensitivity.");
            Require.That(HasWorkingFilter(settings), "With HALLCONF 0xC, OSR + filter must be at least 2.");
            Require.That(HasWorkingCompensation(settings), "Temperature compensation needs RES 0 or 1.");
            Require.That(settings.BusSelection != (onSpi ? BusSelection.I2cOnly : BusSelection.SpiOnly), "That COMM_MODE would lock out the bus in use.");
        }

        internal static void ValidateMode(Mlx90393Settings settings, Mode mode, Channels channels)
        {
            Require.State(mode != Mode.Trigger || !settings.SecondInterrupt, "INT/TRIG cannot be both the trigger and the SecondInterrupt.");
            Require.State(
                mode != Mode.WakeOnChange || (channels & Channels.XY) != Channels.XY || settings.ResolutionX == settings.ResolutionY,
                "X and Y share a threshold, so they need the same resolution.");
        }

        /// <summary>Makes what a new or used chip starts with fit to measure.</summary>
        internal static void Repair(Mlx90393Settings settings)
        {
            settings.SelfTestCoil = false;
            if (!HasKnownSensitivity(settings))
            {
                settings.HallConfiguration = HallConfiguration.FourPhase;
            }

            if (!HasWorkingFilter(settings))
            {
                // This is the factory default, so nobody chose the resolution either. Take the one that cannot wrap.
                settings.Filter = DigitalFilter.Filter5;
                settings.SetResolution(Resolution.Res2);
            }

            if (!HasWorkingCompensation(settings))
            {
                settings.TemperatureCompensation = false;
            }

            settings.FillInOffsets();
        }

        private static bool HasKnownSensitivity(Mlx90393Settings settings) =>
            settings.HallConfiguration is HallConfiguration.TwoPhase or HallConfiguration.FourPhase;

        // Datasheet §16.2.5 forbids (0, 0), (0, 1) and (1, 0).
        private static bool HasWorkingFilter(Mlx90393Settings settings) =>
            settings.HallConfiguration == HallConfiguration.TwoPhase || (int)settings.Oversampling + (int)settings.Filter >= 2;

        private static bool HasWorkingCompensation(Mlx90393Settings settings) =>
            !settings.TemperatureCompensation || (settings.GetResolution(0) | settings.GetResolution(1) | settings.GetResolution(2)) < 2;
    }
}
