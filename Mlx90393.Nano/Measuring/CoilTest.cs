using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>The chip's self-test: how far its built-in coil moves Z.</summary>
    internal static class CoilTest
    {
        /// <summary>Returns the shift in microtesla. However it ends, the original settings are the ones that the cache will restore.</summary>
        internal static double Run(Mlx90393Sensor sensor, RegisterCache registers)
        {
            Mlx90393Settings original = sensor.GetSettings();
            try
            {
                return ReadZ(sensor, coil: true) - ReadZ(sensor, coil: false);
            }
            finally
            {
                if (registers.Settings != null)
                {
                    registers.WriteLater(original);
                }
            }
        }

        private static double ReadZ(Mlx90393Sensor sensor, bool coil)
        {
            Mlx90393Settings settings = sensor.GetSettings();
            settings.SelfTestCoil = coil;

            // A wrap between the two measurements would pass for a huge shift.
            settings.TemperatureCompensation = false;
            settings.ResolutionZ = Resolution.Res2;
            sensor.Configure(settings);
            Measurement result = sensor.Read(Channels.Z);
            Require.State(!result.IsClipped, "The field is too strong for a self-test.");
            return result.Z;
        }
    }
}
