using Mlx90393.Nano.Simulator;

namespace VirtualBoard.Bench
{
    /// <summary>The field at the chip of the board on nanoCLR, for a script that moves the magnet.</summary>
    public static class RealTimeField
    {
        private static SimulatedChip _chip;

        /// <summary>In microtesla.</summary>
        public static void Hold(int x, int y, int z) => _chip.Field = new FixedField(x, y, z);

        /// <summary>A 20 mT magnet that has turned at 60 rpm since power-on, from 0°.</summary>
        public static void Turn() => _chip.Field = new Magnet(20, 60);

        internal static SimulatedChip CreateChip(TimeSource time)
        {
            _chip = new SimulatedChip(time, new FixedField(0, 0, 0));
            Turn();
            return _chip;
        }
    }
}
