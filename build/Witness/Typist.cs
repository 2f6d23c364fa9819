using VirtualBoard.Bench;

namespace VirtualBoard.Witness
{
    /// <summary>Types the script into the UART, each command after the reply to the last. nanoCLR has no standard input.</summary>
    internal static class Typist
    {
        private static int _lines;
        private static int _step;

        static Typist() => UartLines.Watch(Board.Current.Uart, Read);

        private static void Read(string line)
        {
            if ((++_lines == ConsoleScript.LinesBefore || ConsoleScript.IsClosingReply(line)) && _step < ConsoleScript.Steps.Length)
            {
                string[] step = ConsoleScript.Steps[_step++];
                if (step.Length > 2)
                {
                    MoveMagnet(step[2]);
                }

                Type(step[0]);
            }
        }

        private static void MoveMagnet(string field)
        {
            if (field == ConsoleScript.Turning)
            {
                RealTimeField.Turn();
                return;
            }

            string[] axes = field.Split(' ');
            RealTimeField.Hold(int.Parse(axes[0]), int.Parse(axes[1]), int.Parse(axes[2]));
        }

        private static void Type(string text)
        {
            var bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            Board.Current.Uart.Type(bytes);
        }
    }
}
