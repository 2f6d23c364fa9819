using VirtualBoard;

namespace nanoFramework.Runtime.Native
{
    public static class GC
    {
        private const uint FreeBytes = 100_000;

        /// <summary>The virtual board has no heap of its own, so this takes no time to speak of, and the free space is a constant.</summary>
        public static uint Run(bool compactHeap)
        {
            Board.CurrentOrNull?.Poll();
            return FreeBytes;
        }
    }
}
