using System;

namespace RotaryDemo
{
    /// <summary>A known amount of work, of the kinds that a sample needs: calls, fields, array elements and arithmetic. It makes no garbage.</summary>
    public sealed class PaceLoop
    {
        /// <summary>Counted on nanoCLR's x86-64 build by the "profile" command of build/NanoClr. Count again after any change here.</summary>
        public const int InstructionsPerRound = 4594;

        private readonly byte[] _reply = { 0, 0x92, 0x34, 0x71, 0x56 };
        private double _angle;
        private double _sum;

        public void Run(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                double angle = Math.Atan2(Word(3), Word(1));
                _sum += angle > _angle ? angle - _angle : 0.5 * angle;
                _angle = angle;
            }
        }

        private double Word(int at) => ((_reply[at] << 8) | _reply[at + 1]) - 0x8000;
    }
}
