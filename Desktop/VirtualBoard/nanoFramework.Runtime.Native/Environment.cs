using VirtualBoard;

namespace System
{
    /// <summary>Not compiled on the desktop, which has a System.Environment of its own.</summary>
    public static class Environment
    {
        public static long TickCount64 => Board.Current.ReadClock(Board.Current.Tick) / 1000;
    }
}
