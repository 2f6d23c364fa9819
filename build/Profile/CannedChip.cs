using System;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;

namespace Profile
{
    /// <summary>
    /// Bus, INT and clock of a board whose chip has its XY results ready-made, for a 20 mT magnet at 60 samples a turn, with noise.
    /// Time passes only in sleeps, and a yield lasts until the next result. Commands other than SM and RM go to the simulator.
    /// </summary>
    internal sealed class CannedChip : IBus, IDataReady, IClock
    {
        // Filter 2, in microseconds.
        internal const int BurstPeriod = 1002;
        internal const int SinglePeriod = 1582;
        internal const int YieldTime = 100;
        private const int Skew = 451;

        private const int SamplesPerTurn = 60;
        private const int ReplyLength = 5;

        // 20 mT at gain 3 and RES 2, and the datasheet's 3 µT RMS of noise.
        private const int Amplitude = 13_333;
        private const int Noise = 3;

        private readonly CannedI2c _i2c = new();
        private readonly byte[] _replies = new byte[SamplesPerTurn * ReplyLength];
        private readonly SimulatedChip _chip;
        private readonly int _period;
        private int _next;
        private bool _isHigh;

        // Seven digits of time in each row, as from the 17th minute on.
        private long _now = 1_000_000_000;
        private long _readyAt;

        internal CannedChip(int period)
        {
            _period = period;
            _chip = new SimulatedChip(() => _now, new Magnet(20));
            Random random = new(1);
            for (int i = 0; i < SamplesPerTurn; i++)
            {
                double angle = 2 * Math.PI * i / SamplesPerTurn;
                double lead = 2 * Math.PI * Skew / period / SamplesPerTurn;
                _replies[i * ReplyLength] = (byte)(period == BurstPeriod ? 0x81 : 0x01);
                PutWord((i * ReplyLength) + 1, Math.Cos(angle), random);
                PutWord((i * ReplyLength) + 3, Math.Sin(angle + lead), random);
            }
        }

        public bool IsSpi => false;

        public bool IsHigh => _isHigh;

        public long Now
        {
            get
            {
                // A board's clock is a native call.
                _ = Environment.TickCount64;
                return _now;
            }
        }

        public int Resolution => 1;

        public int SleepStep => 10_000;

        public bool Transfer(byte[] command, byte[] reply)
        {
            if (command[0] == 0x46)
            {
                Array.Copy(_replies, _next, reply, 0, ReplyLength);
                _isHigh = false;
            }
            else
            {
                Answer(command, reply);
            }

            // The same call as in I2cBus.
            try
            {
                return _i2c.WriteRead(new SpanByte(command), new SpanByte(reply)).Completed;
            }
            catch (InvalidOperationException)
            {
                return false;
            }
        }

        public void Sleep(int milliseconds)
        {
            _now = _readyAt > _now ? _readyAt : _now + YieldTime;
            _isHigh = _now == _readyAt;
            _readyAt += _isHigh ? _period : 0;
            _next = (_next + (_isHigh ? ReplyLength : 0)) % (SamplesPerTurn * ReplyLength);
        }

        public void Wait(int milliseconds) => Sleep(milliseconds);

        public void StopListening()
        {
        }

        public void Dispose()
        {
        }

        private void Answer(byte[] command, byte[] reply)
        {
            _isHigh = false;
            switch (command[0])
            {
                case 0x36:
                case 0x3E:
                    // SM. The encoder adds Z now and then, to time the chip's clock.
                    reply[0] = 0x20;
                    _readyAt = _now + SinglePeriod;
                    break;
                case 0x4E:
                    Array.Copy(_replies, _next, reply, 0, ReplyLength);
                    reply[0] = 0x02;
                    break;
                default:
                    // The first result of a burst takes as long as a single measurement.
                    _readyAt = command[0] == 0x16 ? _now + SinglePeriod : 0;
                    _chip.Transfer(false, command, reply);
                    break;
            }
        }

        private void PutWord(int index, double share, Random random)
        {
            int word = 0x8000 + (int)(Amplitude * share) + random.Next((2 * Noise) + 1) - Noise;
            _replies[index] = (byte)(word >> 8);
            _replies[index + 1] = (byte)word;
        }
    }
}
