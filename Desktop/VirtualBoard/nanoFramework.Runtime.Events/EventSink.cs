using VirtualBoard;

namespace nanoFramework.Runtime.Events
{
    public enum EventCategory
    {
        Gpio = 20,
    }

    public class EventSink
    {
        /// <summary>Runs the handlers of pin <paramref name="data1"/> on the calling thread, for an edge to the level <paramref name="data2"/>.</summary>
        public static void PostManagedEvent(byte category, byte subCategory, ushort data1, uint data2) => Board.Current.Pins.Post(data1, data2 != 0);
    }
}
