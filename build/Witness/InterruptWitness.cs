using System;
using VirtualBoard.Bench;

namespace VirtualBoard.Witness
{
    /// <summary>Says on the console that interrupts reach the program, which its samples alone would not show.</summary>
    internal static class InterruptWitness
    {
        private const int EnoughEdges = 100;

        // Referring to the bench makes nanoCLR run its static constructor, which creates the board, before the one below.
        internal static readonly Type Bench = typeof(ChipSensor);

        static InterruptWitness() => Board.Current.Uart.Sent += Look;

        private static void Look(long start, byte[] bytes)
        {
            if (Board.Current.Pins.EdgesDelivered >= EnoughEdges)
            {
                Board.Current.Uart.Sent -= Look;
                Console.WriteLine("virtual board: interrupts are being handled");
            }
        }
    }
}
