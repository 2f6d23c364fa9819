using System;
using System.Threading;

namespace VirtualBoard.Bench
{
    /// <summary>
    /// The virtual board on nanoCLR, with the interpreter's own clock and threads. The sensor answers on any bus and pins,
    /// in the <see cref="RealTimeField"/>. The UART's lines go to the console.
    /// </summary>
    internal sealed class RealTimeBoard : Board
    {
        /// <summary>Tells the UART's lines from the program's own console output.</summary>
        private const string UartPrefix = "uart: ";

        private readonly long _powerOnTicks = DateTime.UtcNow.Ticks;
        private bool _deliveringEvents;

        // nanoCLR runs every static constructor before Main, so the program needs no change. The desktop never runs this one.
        static RealTimeBoard()
        {
            var board = new RealTimeBoard();
            Finder = board.Itself;
        }

        private RealTimeBoard()
            : base(BoardKind.Stm32, new BoardWiring())
        {
            Attach(new LockedSensor(new ChipSensor(RealTimeField.CreateChip(() => Now))));
            UartLines.Watch(Uart, Print);
        }

        public override long Now => (DateTime.UtcNow.Ticks - _powerOnTicks) / 10;

        public override void Poll()
        {
            // Real time passes by itself.
        }

        public override void Spend(int microseconds)
        {
            long end = Now + microseconds;
            while (Now < end)
            {
            }
        }

        public override void Park(long time)
        {
            for (long left = time - Now; left > 0; left = time - Now)
            {
                Thread.Sleep((int)((left + 999) / 1000));
            }
        }

        /// <summary>Nothing else tells which board the program was written for.</summary>
        public override void RequireEsp32() => Kind = BoardKind.Esp32;

        protected override void OnListening()
        {
            lock (this)
            {
                if (!_deliveringEvents)
                {
                    _deliveringEvents = true;
                    new Thread(DeliverEvents).Start();
                }
            }
        }

        private static void Print(string line) => Console.WriteLine(UartPrefix + line);

        private Board Itself() => this;

        // The thread ends with the last handler, because nanoCLR exits only when no thread is left.
        private void DeliverEvents()
        {
            while (true)
            {
                Sensor.CatchUp();
                Pins.Deliver();
                Thread.Sleep(1);
                lock (this)
                {
                    if (!Pins.IsListening)
                    {
                        _deliveringEvents = false;
                        return;
                    }
                }
            }
        }
    }
}
