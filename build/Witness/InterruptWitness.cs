using System;

namespace VirtualBoard.Witness
{
    /// <summary>Says on the console that interrupts reach the program, which its samples alone would not show.</summary>
    internal static class InterruptWitness
    {
        // More than 'check' makes. The firmware may give up on interrupts soon after, if the PC is busy.
        private const int EnoughEdges = 10;

        // The board exists by now: nanoCLR first runs the static constructors of the bench, which this assembly references.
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
