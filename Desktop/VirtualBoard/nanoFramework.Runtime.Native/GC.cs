using VirtualBoard;

namespace nanoFramework.Runtime.Native
{
    public static class GC
    {
        private const uint FreeWithoutBoard = 100_000;

        /// <summary>Collects, and gives the free bytes. Away from a virtual board there is no heap to count, and the answer is a constant.</summary>
        public static uint Run(bool compactHeap) => Board.CurrentOrNull is { } board ? (uint)board.CollectGarbage() : FreeWithoutBoard;
    }
}
