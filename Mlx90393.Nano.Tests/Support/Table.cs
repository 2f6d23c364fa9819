using System;
using TestFrameworkShared;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>
    /// Names the row of a table test that fails. It replaces DataRow, whose arguments nanoCLR can free while it reads them.
    /// </summary>
    public sealed class Table
    {
        private readonly object[] _cells;

        private Table(object[] cells) => _cells = cells;

        /// <param name="cells">The values that tell this row from the others.</param>
        public static Table Row(params object[] cells)
        {
            // A collection during an inlined call can corrupt nanoCLR's heap. None is under way here, and most rows then need no other.
            nanoFramework.Runtime.Native.GC.Run(false);
            return new Table(cells);
        }

        public void Check(Action test)
        {
            Exception failure = null;
            try
            {
                // A plain call would be inlined, for the whole length of the test.
                test.Method.Invoke(test.Target, null);
            }
            catch (Exception exception)
            {
                // Only the desktop wraps it.
                failure = exception.GetType().Name == "TargetInvocationException" ? exception.InnerException : exception;
            }

            if (failure != null)
            {
                throw new AssertFailedException("Row (" + Name() + "): " + failure.GetType().Name + ": " + failure.Message, failure);
            }
        }

        private string Name()
        {
            string name = "";
            for (int i = 0; i < _cells.Length; i++)
            {
                name += (i == 0 ? "" : ", ") + (_cells[i] ?? "null");
            }

            return name;
        }
    }
}
