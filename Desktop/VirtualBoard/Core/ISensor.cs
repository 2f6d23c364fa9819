namespace VirtualBoard
{
    public delegate void OutputsHandler(bool intHigh, bool trigHigh);

    /// <summary>All that the board knows of the chip. The simulator depends on the stand-ins, so they cannot name it.</summary>
    public interface ISensor
    {
        bool IsIntHigh { get; }

        bool IsTrigHigh { get; }

        /// <summary>The earliest time at which an output can change by itself.</summary>
        long NextEvent { get; }

        /// <summary>Has <paramref name="handler"/> called for every edge on the outputs.</summary>
        void Connect(OutputsHandler handler);

        /// <summary>Does what was due up to now, and reports the edges on the way.</summary>
        void CatchUp();

        int CommandLength(byte opcode);

        /// <summary>Delivers a command that has just ended, and fills the reply. False if the chip did not answer.</summary>
        bool Transfer(bool spi, byte[] command, byte[] reply, int replyMicroseconds);

        void DriveTrigger(bool high);
    }
}
