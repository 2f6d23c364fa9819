using nanoFramework.Runtime.Native;

namespace Profile
{
    /// <summary>What a collection costs by itself, for each dead object, and for each live one.</summary>
    internal sealed class Collections
    {
        private Item[] Kept { get; set; }

        internal void Measure()
        {
            Marks.Measure("With no garbage", 10, Collect);
            MakeItems(2000);
            Marks.MeasureAsIs("With 2,000 dead objects", 1, Collect);
            Kept = MakeItems(500);
            Marks.Measure("With 500 more live objects", 10, Collect);
            Kept = null;
        }

        private static Item[] MakeItems(int count)
        {
            Item[] items = new Item[count];
            for (int i = 0; i < count; i++)
            {
                items[i] = new Item();
            }

            return items;
        }

        private static void Collect(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                GC.Run(false);
            }
        }

        // About the size of what a transfer leaves behind.
        private sealed class Item
        {
            internal int First { get; set; }

            internal int Second { get; set; }
        }
    }
}
