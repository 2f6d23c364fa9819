using System;

namespace VirtualBoard
{
    /// <summary>Sees a finished transfer, with the framing removed. The reply is null after a NACK.</summary>
    public delegate void TransferObserver(long start, byte[] command, byte[] reply);

    /// <summary>The I2C and SPI controllers. A transfer takes its true time, and stops every thread.</summary>
    public sealed class Buses
    {
        private const int ChipSpiMode = 3;
        private const int ChipMaxSpiHertz = 10_000_000;
        private const int ChipMaxI2cHertz = 400_000;
        private const int I2cAddresses = 128;
        private const int Stm32PeripheralHertz = 54_000_000;

        private readonly Board _board;
        private readonly ISensor[] _neighbours = new ISensor[I2cAddresses];
        private int _openI2cDevices;
        private int _mostJitter;
        private Random _random;

        internal Buses(Board board)
        {
            _board = board;
        }

        public event TransferObserver Transferred;

        /// <summary>
        /// Makes each transfer take up to so much longer, at random, as time in the native driver does.
        /// A random part of that passes before the bits, and the rest after them. Observers get the time of the first bit.
        /// </summary>
        public void SetJitter(int microseconds, int seed)
        {
            _mostJitter = microseconds;
            _random = new Random(seed);
        }

        public void OpenI2c(int bus)
        {
            _board.Poll();
            _board.PinMap.Require(PinMap.I2c, bus);
            if (_board.Kind == BoardKind.Stm32 && _openI2cDevices > 0)
            {
                throw new InvalidOperationException("The STM32 firmware writes through a null pointer when a second I2cDevice opens on a bus. Open one at a time.");
            }

            _openI2cDevices++;
        }

        public void CloseI2c() => _openI2cDevices--;

        /// <summary>A write, a repeated start and a read. False after a NACK.</summary>
        public bool TransferI2c(int bus, int address, int hertz, byte[] command, byte[] reply)
        {
            _board.Poll();
            int jitterLeft = SpendJitterBefore();
            long start = _board.Now;
            hertz = _board.Kind == BoardKind.Stm32 && hertz > ChipMaxI2cHertz ? ChipMaxI2cHertz : hertz;
            BoardWiring wiring = _board.Wiring;
            ISensor sensor = SensorAt(address);
            bool reachesChip = sensor != null && hertz <= ChipMaxI2cHertz && BoardWiring.Matches(wiring.I2cBus, bus)
                && _board.PinMap.Reaches(PinMap.I2c, bus, 0, wiring.SdaPin) && _board.PinMap.Reaches(PinMap.I2c, bus, 1, wiring.SclPin);

            // Each half has a START and an address, each byte an acknowledge bit, and the whole a STOP.
            int commandBits = 1 + (9 * (1 + command.Length));
            int commandTime = Duration(commandBits, hertz);
            int replyTime = Duration(commandBits + 2 + (9 * (1 + reply.Length)), hertz) - commandTime;

            _board.Spend(commandTime);
            bool answered = reachesChip && sensor.Transfer(false, command, reply, replyTime);
            _board.Spend((answered ? replyTime : 0) + jitterLeft);
            Transferred?.Invoke(start, command, answered ? reply : null);
            return answered;
        }

        public void OpenSpi(int bus, int chipSelect)
        {
            _board.Poll();
            _board.PinMap.Require(PinMap.Spi, bus);
            if (chipSelect >= 0)
            {
                _board.Pins.Reserve(chipSelect);
            }
        }

        public void CloseSpi(int chipSelect) => _board.Pins.Release(chipSelect);

        /// <summary>One frame with chip select low. It gives what came in on MISO.</summary>
        public byte[] TransferSpi(int bus, int chipSelect, int mode, int hertz, byte[] mosi)
        {
            _board.Poll();
            int jitterLeft = SpendJitterBefore();
            long start = _board.Now;
            hertz = SpiClock(hertz);
            BoardWiring wiring = _board.Wiring;
            bool reachesChip = mode == ChipSpiMode && hertz <= ChipMaxSpiHertz
                && BoardWiring.Matches(wiring.SpiBus, bus) && BoardWiring.Matches(wiring.ChipSelectPin, chipSelect)
                && _board.PinMap.Reaches(PinMap.Spi, bus, 0, wiring.MosiPin) && _board.PinMap.Reaches(PinMap.Spi, bus, 1, wiring.MisoPin)
                && _board.PinMap.Reaches(PinMap.Spi, bus, 2, wiring.SckPin);

            int length = _board.Sensor.CommandLength(mosi[0]);
            var command = new byte[length < mosi.Length ? length : mosi.Length];
            Array.Copy(mosi, command, command.Length);
            byte[] reply = Floating(mosi.Length - command.Length);
            int commandTime = Duration(8 * command.Length, hertz);
            int replyTime = Duration(8 * mosi.Length, hertz) - commandTime;

            _board.Spend(commandTime);
            if (reachesChip)
            {
                _board.Sensor.Transfer(true, command, reply, replyTime);
            }

            _board.Spend(replyTime + jitterLeft);
            Transferred?.Invoke(start, command, reply);

            byte[] miso = Floating(mosi.Length);
            Array.Copy(reply, 0, miso, command.Length, reply.Length);
            return miso;
        }

        internal void AddNeighbour(int address, ISensor sensor)
        {
            if (address < 0 || address >= I2cAddresses || SensorAt(address) != null)
            {
                throw new ArgumentException("The address 0x" + address.ToString("X2") + " is taken, or does not fit 7 bits.");
            }

            _neighbours[address] = sensor;
        }

        private static int Duration(int bits, int hertz) => (int)(((1_000_000L * bits) + hertz - 1) / hertz);

        private static byte[] Floating(int length)
        {
            var bytes = new byte[length];
            for (int i = 0; i < length; i++)
            {
                bytes[i] = 0xFF;
            }

            return bytes;
        }

        /// <summary>Gives the rest of this transfer's jitter.</summary>
        private int SpendJitterBefore()
        {
            if (_mostJitter == 0)
            {
                return 0;
            }

            int jitter = _random.Next(_mostJitter + 1);
            int before = _random.Next(jitter + 1);
            _board.Spend(before);
            return jitter - before;
        }

        private ISensor SensorAt(int address) =>
            address == _board.Wiring.I2cAddress ? _board.Sensor : address >= 0 && address < I2cAddresses ? _neighbours[address] : null;

        // The STM32 divides its peripheral clock by a power of two, from 2 to 256.
        private int SpiClock(int requested)
        {
            int divider = 2;
            while (divider < 256 && Stm32PeripheralHertz / divider > requested)
            {
                divider *= 2;
            }

            return _board.Kind == BoardKind.Stm32 ? Stm32PeripheralHertz / divider : requested;
        }
    }
}
