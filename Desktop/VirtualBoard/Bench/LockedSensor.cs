namespace VirtualBoard.Bench
{
    /// <summary>Lets one thread at a time into the chip, for nanoCLR, where a time slice can end anywhere.</summary>
    internal sealed class LockedSensor : ISensor
    {
        private readonly ISensor _sensor;

        public LockedSensor(ISensor sensor)
        {
            _sensor = sensor;
        }

        public bool IsIntHigh
        {
            get
            {
                lock (_sensor)
                {
                    return _sensor.IsIntHigh;
                }
            }
        }

        public bool IsTrigHigh
        {
            get
            {
                lock (_sensor)
                {
                    return _sensor.IsTrigHigh;
                }
            }
        }

        public long NextEvent
        {
            get
            {
                lock (_sensor)
                {
                    return _sensor.NextEvent;
                }
            }
        }

        public void Connect(OutputsHandler handler) => _sensor.Connect(handler);

        public int CommandLength(byte opcode) => _sensor.CommandLength(opcode);

        public void CatchUp()
        {
            lock (_sensor)
            {
                _sensor.CatchUp();
            }
        }

        public bool Transfer(bool spi, byte[] command, byte[] reply, int replyMicroseconds)
        {
            lock (_sensor)
            {
                return _sensor.Transfer(spi, command, reply, replyMicroseconds);
            }
        }

        public void DriveTrigger(bool high)
        {
            lock (_sensor)
            {
                _sensor.DriveTrigger(high);
            }
        }
    }
}
