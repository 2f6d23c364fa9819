namespace RotaryDemo.Stm32
{
    public static class Program
    {
        public static void Main() => Startup.Run(new Stm32Board());
    }
}
