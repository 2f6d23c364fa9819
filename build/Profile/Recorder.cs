using System;
using System.Threading;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;

namespace Profile
{
    /// <summary>Runs code against the simulated chip, and keeps every answer of the bus, the pin and the clock for a <see cref="Player"/>.</summary>
    internal sealed class Recorder : IBus, IDataReady, IClock
    {
        internal const int Tick = 10_000;

        // In microseconds, about what an ESP32 needs for a round of a loop that watches the clock, without and with a yield.
        private const int LookTime = 100;
        private const int YieldTime = 500;

        private const int Capacity = 40_000;

        private readonly Rig _rig;

        internal Recorder(IField field)
        {
            _rig = new Rig(field);
            _rig.Clock.SleepStep = Tick;

            // Seven digits of time in each row, as from the 17th minute on.
            _rig.Clock.Advance(1_000_000_000);
        }

        public bool IsSpi => false;

        public bool IsHigh => Keep(_rig.IntPin.IsHigh ? 1 : 0) != 0;

        public long Now
        {
            get
            {
                _rig.Clock.Advance(LookTime);
                return Keep(_rig.Clock.Time);
            }
        }

        public int Resolution => 1;

        public int SleepStep => Tick;

        internal long[] Numbers { get; } = new long[Capacity];

        internal int NumberCount { get; private set; }

        internal byte[] Replies { get; } = new byte[Capacity];

        internal int ReplyLength { get; private set; }

        public bool Transfer(byte[] command, byte[] reply)
        {
            if (!_rig.Bus.Transfer(command, reply))
            {
                throw new InvalidOperationException("The simulated chip did not answer.");
            }

            Array.Copy(reply, 0, Replies, ReplyLength, reply.Length);
            ReplyLength += reply.Length;
            return true;
        }

        /// <summary>A yield lasts until the chip's next result, so that a sample has as little waiting in it as it can.</summary>
        public void Sleep(int milliseconds)
        {
            long untilResult = _rig.Chip.NextEvent - _rig.Clock.Time;
            if (milliseconds > 0)
            {
                _rig.Clock.Sleep(milliseconds);
            }
            else
            {
                _rig.Clock.Advance(untilResult is > 0 and < Tick ? untilResult : YieldTime);
            }

            Thread.Sleep(0);
        }

        public void Wait(int milliseconds) => _rig.IntPin.Wait(milliseconds);

        public void StopListening()
        {
        }

        public void Dispose()
        {
        }

        private long Keep(long number) => Numbers[NumberCount++] = number;
    }
}
