namespace RotaryDemo.Esp32
{
    public static class Program
    {
        public static void Main() => Startup.Run(new Esp32Board());
    }
}
