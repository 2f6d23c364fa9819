using Mlx90393.Nano.Simulator;

namespace VirtualBoard.Bench
{
    /// <summary>Solders the simulated chip to the virtual board.</summary>
    public sealed class ChipSensor : ISensor
    {
        private readonly SimulatedChip _chip;

        public ChipSensor(SimulatedChip chip)
        {
            _chip = chip;
        }

        public bool IsIntHigh => _chip.IsIntHigh;

        public bool IsTrigHigh => _chip.IsTrigHigh;

        public long NextEvent => _chip.NextEvent;

        public void Connect(OutputsHandler handler) => _chip.OutputsChanged += (intHigh, trigHigh) => handler(intHigh, trigHigh);

        public void CatchUp() => _chip.CatchUp();

        public int CommandLength(byte opcode) => SimulatedChip.CommandLength(opcode);

        public bool Transfer(bool spi, byte[] command, byte[] reply, int replyMicroseconds) => _chip.Transfer(spi, command, reply, replyMicroseconds);

        public void DriveTrigger(bool high) => _chip.DriveTrigger(high);
    }
}
