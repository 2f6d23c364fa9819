namespace Mlx90393.Nano.Simulator
{
    /// <summary>A simulated chip with the bus, the INT pin and the clock that the driver needs. It uses no hardware and no thread.</summary>
    public sealed class Rig
    {
        private const int PowerOnTime = 2000;

        /// <summary>Powers on a factory-new chip, and lets 2 ms pass so that it answers.</summary>
        /// <param name="field">The field at the chip.</param>
        /// <param name="spi">True for SPI, false for I2C.</param>
        /// <param name="clock">Another rig's clock, to run several chips together; or null for a new one.</param>
        /// <param name="seed">Selects the noise.</param>
        public Rig(IField field, bool spi = false, SimulatedClock clock = null, int seed = 1)
        {
            Clock = clock ?? new SimulatedClock();
            Chip = Clock.AddChip(field, seed);
            Bus = new SimulatedBus(Clock, Chip, spi, seed);
            IntPin = new SimulatedIntPin(Clock, Chip);
            Clock.Advance(PowerOnTime);
        }

        /// <summary>The chip.</summary>
        public SimulatedChip Chip { get; }

        /// <summary>The bus to the chip.</summary>
        public SimulatedBus Bus { get; }

        /// <summary>The chip's INT pin.</summary>
        public SimulatedIntPin IntPin { get; }

        /// <summary>The time.</summary>
        public SimulatedClock Clock { get; }
    }
}
