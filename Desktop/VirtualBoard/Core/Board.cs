using System;
using System.Collections;

namespace VirtualBoard
{
    public delegate Board BoardFinder();

    /// <summary>
    /// The state behind the stand-ins for nanoFramework's device packages.
    /// A subclass supplies time and threads: simulated on the desktop, real on nanoCLR. Times are microseconds since power-on.
    /// </summary>
    public abstract class Board
    {
        private readonly ArrayList _sensors = new ArrayList();

        protected Board(BoardKind kind, BoardWiring wiring)
        {
            Kind = kind;
            Wiring = wiring;
            PinMap = new PinMap(this);
            Buses = new Buses(this);
            Pins = new Pins(this);
            Uart = new Uart(this);
        }

        /// <summary>Gives the board that the calling thread runs on, or null.</summary>
        public static BoardFinder Finder { get; set; }

        public static Board CurrentOrNull => Finder?.Invoke();

        public static Board Current => CurrentOrNull ?? throw new InvalidOperationException("This code needs a board, and no virtual board is running it.");

        public BoardKind Kind { get; protected set; }

        /// <summary>True for the S3 and the C3 too.</summary>
        public bool IsEsp32 => Kind != BoardKind.Stm32;

        public BoardWiring Wiring { get; }

        /// <summary>The chip that <see cref="Wiring"/> describes.</summary>
        public ISensor Sensor { get; private set; }

        public PinMap PinMap { get; }

        public Buses Buses { get; }

        public Pins Pins { get; }

        public Uart Uart { get; }

        /// <summary>What the program's clocks read at power-on, in microseconds.</summary>
        public long ClockStart { get; set; }

        /// <summary>The true time. Reading it costs nothing.</summary>
        public abstract long Now { get; }

        /// <summary>The step of timeouts and of Environment.TickCount64.</summary>
        public int Tick => IsEsp32 ? 10_000 : 1000;

        public void Attach(ISensor sensor)
        {
            Sensor = sensor;
            sensor.Connect(Pins.OnOutputsChanged);
            _sensors.Add(sensor);
        }

        /// <summary>Puts one more chip on the I2C bus. Its INT and INT/TRIG are not wired.</summary>
        public void AttachToI2c(int address, ISensor sensor)
        {
            Buses.AddNeighbour(address, sensor);
            _sensors.Add(sensor);
        }

        /// <summary>Brings every chip up to the present, so that a change to its field does not reach into the past.</summary>
        public void CatchUp()
        {
            for (int i = 0; i < _sensors.Count; i++)
            {
                ((ISensor)_sensors[i]).CatchUp();
            }
        }

        /// <summary>Reads a clock that counts in steps of so many microseconds, as the program does.</summary>
        public long ReadClock(int step)
        {
            Poll();
            long now = Now;
            return ClockStart + (step == 1 ? now : now - (now % step));
        }

        /// <summary>Starts every call from the program: it takes a little time, and the thread's time slice can end here.</summary>
        public abstract void Poll();

        /// <summary>Keeps the processor busy. No other thread runs meanwhile.</summary>
        public abstract void Spend(int microseconds);

        /// <summary>Lets other threads run until the runtime notices that a peripheral finished at <paramref name="time"/>.</summary>
        public abstract void Park(long time);

        /// <summary>Collects, and gives the heap's free bytes. nanoCLR has its own GC class, and never comes here.</summary>
        public virtual long CollectGarbage() => throw new NotSupportedException();

        /// <summary>Called when the program uses what only an ESP32 has.</summary>
        public virtual void RequireEsp32()
        {
            if (!IsEsp32)
            {
                throw new NotSupportedException("nanoFramework.Hardware.Esp32 is not in the STM32 image.");
            }
        }

        /// <summary>Called when a pin gets its first handler. From then on, <see cref="Pins.Deliver"/> must be called regularly.</summary>
        protected internal virtual void OnListening()
        {
        }

        /// <summary>Called for each edge, on its way to the program's handler.</summary>
        protected internal virtual void OnPinEvent()
        {
        }
    }
}
