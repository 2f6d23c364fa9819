using System.Collections;

namespace nanoFramework.TestFramework
{
    public sealed class CollectionAssert
    {
        public static void AreEqual(ICollection expected, ICollection actual, string message = "")
        {
            Assert.AreEqual(expected.Count, actual.Count, "The lengths differ. " + message);
            IEnumerator actualItems = actual.GetEnumerator();
            int index = 0;
            foreach (object item in expected)
            {
                actualItems.MoveNext();
                Assert.AreEqual(item, actualItems.Current, "At index " + index++ + ". " + message);
            }
        }
    }
}
