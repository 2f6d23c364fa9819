using System.Device.I2c;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>Finds the chip on an I2C bus. Its address is 0x0C to 0x1B, depending on the part and on two pins.</summary>
    public static class AddressSearch
    {
        // The breakouts' two addresses come first, so that most searches end before they meet another chip.
        private static readonly byte[] Addresses = { 0x0C, 0x18, 0x0D, 0x0E, 0x0F, 0x19, 0x1A, 0x1B, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17 };

        /// <summary>Tries the given address, then the chip's others, and stops at the first MLX90393. That ends any mode that the chip was in.</summary>
        /// <remarks>
        /// It opens one device at a time and closes it again. On STM32, no other device may be open on the bus.
        /// A chip of another type gets the single bytes 0x80 and 0x41, which to most chips only select a register to read.
        /// Only a chip that answers both as an MLX90393 does gets the two bytes 0x50 0x90.
        /// </remarks>
        /// <param name="settings">The bus, its speed, and the address to try first.</param>
        /// <returns>The 7-bit address.</returns>
        /// <exception cref="Mlx90393Exception">No MLX90393 answered. The message names the addresses tried.</exception>
        public static int Find(I2cConnectionSettings settings)
        {
            Require.NotNull(settings, nameof(settings));
            int first = settings.DeviceAddress;
            Require.InRange(first, 0, 0x7F, nameof(settings.DeviceAddress));
            SystemClock clock = new();
            string others = "";
            for (int i = -1; i < Addresses.Length; i++)
            {
                int address = i < 0 ? first : Addresses[i];
                if (i >= 0 && address == first)
                {
                    continue;
                }

                using I2cDevice device = I2cDevice.Create(new I2cConnectionSettings(settings.BusId, address, settings.BusSpeed));
                switch (new ChipProbe(new I2cBus(device), clock).Run())
                {
                    case ProbeResult.Mlx90393:
                        return address;
                    case ProbeResult.OtherChip:
                        others += " " + ToHex(address);
                        break;
                    case ProbeResult.BusStuck:
                        throw NotFound("I2C timed out at " + ToHex(address) + ". Is SDA or SCL held low?");
                }
            }

            string tried = first is >= 0x0C and <= 0x1B ? "0x0C to 0x1B" : ToHex(first) + " or 0x0C to 0x1B";
            throw NotFound("No MLX90393 at " + tried + (others.Length == 0 ? ". Check the wiring." : ". Other chips:" + others + "."));
        }

        private static Mlx90393Exception NotFound(string message) => new(Mlx90393Error.NoAnswer, 0, message);

        private static string ToHex(int address) => "0x" + address.ToString("X2");
    }
}
