using System;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano.Platform;

namespace Profile
{
    /// <summary>
    /// Gives the same code the answers that a <see cref="Recorder"/> kept, so that the simulator is not in the count.
    /// It also makes each library call that a board would make, and ignores the result.
    /// </summary>
    internal sealed class Player : IBus, IDataReady, IClock
    {
        private readonly Recorder _recorder;
        private readonly long[] _numbers;
        private readonly byte[] _replies;
        private readonly I2cDevice _device;
        private readonly InterruptPin _pin;
        private int _nextNumber;
        private int _nextReply;
        private bool _rose;

        internal Player(Recorder recorder, Connections connections)
        {
            _recorder = recorder;
            _numbers = recorder.Numbers;
            _replies = recorder.Replies;
            _device = connections.I2c;
            _pin = new InterruptPin(connections.Pin);
        }

        public bool IsSpi => false;

        public bool IsHigh => _pin.IsHigh | (_numbers[_nextNumber++] != 0);

        public long Now
        {
            get
            {
                // A board's clock is a native call.
                _ = Environment.TickCount64;
                return _numbers[_nextNumber++];
            }
        }

        public int Resolution => 1;

        public int SleepStep => Recorder.Tick;

        internal bool IsAtEnd => _nextNumber == _recorder.NumberCount && _nextReply == _recorder.ReplyLength;

        public bool Transfer(byte[] command, byte[] reply)
        {
            _ = _device.WriteRead(new SpanByte(command), new SpanByte(reply)).Status;
            Array.Copy(_replies, _nextReply, reply, 0, reply.Length);
            _nextReply += reply.Length;

            // Reading the result takes INT low again.
            if (_rose)
            {
                _rose = false;
                Connections.RaiseEdge(false);
            }

            return true;
        }

        public void Sleep(int milliseconds) => Thread.Sleep(0);

        public void Wait(int milliseconds)
        {
            _pin.Wait(0);
            Thread.Sleep(0);
            Connections.RaiseEdge(true);
            _rose = true;
        }

        public void StopListening() => _pin.StopListening();

        public void Dispose() => _pin.StopListening();
    }
}
