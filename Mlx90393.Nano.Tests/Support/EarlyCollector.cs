using System.Threading;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>
    /// Collects garbage before the heap fills. nanoCLR does not protect a DataRow's arguments while it reads them, so a
    /// collection that a full heap forces at that moment frees them, and the launcher dies. A timer runs only between instructions.
    /// </summary>
    internal static class EarlyCollector
    {
        // One time slice, which is as often as a timer gets a turn beside a busy thread.
        private const int Milliseconds = 20;

        // nanoCLR runs this initialiser before the launcher, and the desktop never does. Unlike a thread, a timer lets nanoCLR exit.
        internal static readonly Timer Timer = new(Collect, null, Milliseconds, Milliseconds);

        private static void Collect(object state) => nanoFramework.Runtime.Native.GC.Run(false);
    }
}
