using System;
using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    internal delegate void MessageHandler(string text);

    /// <summary>
    /// An I2C bus that looks for the sensor at its other addresses for as long as none has answered.
    /// After that it keeps to its address, because a loose wire must not make it change to a second sensor.
    /// </summary>
    internal sealed class SearchingI2cBus : IBus
    {
        // In microseconds. The sensor may be plugged in at any time.
        private const int SearchInterval = 500_000;

        // A sensor that is powered with the board answers by then. An earlier search would report it missing.
        private const int PowerOnTime = 2000;

        private readonly IClock _clock;
        private I2cConnectionSettings _settings;
        private I2cDevice _device;
        private long _nextSearch = long.MinValue;
        private string _lastOutcome;

        internal SearchingI2cBus(I2cConnectionSettings settings, IClock clock)
        {
            _settings = settings;
            _clock = clock;
            _device = I2cDevice.Create(settings);
            if (clock.Now < PowerOnTime)
            {
                clock.Sleep(PowerOnTime / 1000);
            }
        }

        /// <summary>Gives the outcome of a search, unless that is the same as the last.</summary>
        internal event MessageHandler Searched;

        public bool IsSpi => false;

        public bool Transfer(byte[] command, byte[] reply)
        {
            // I2cBus does the same, but to wrap it would add a call to every transfer.
            try
            {
                if (_device.WriteRead(new SpanByte(command), new SpanByte(reply)).Status == I2cTransferStatus.FullTransfer)
                {
                    _nextSearch = long.MaxValue;
                    return true;
                }
            }
            catch (InvalidOperationException)
            {
                // ESP32 gives a NACK as a status, but throws for other bus errors.
            }

            return _clock.Now >= _nextSearch && Search() && Transfer(command, reply);
        }

        public void Dispose() => _device.Dispose();

        private bool Search()
        {
            // STM32 allows one open device on a bus.
            _device.Dispose();
            return FindAndReopen();
        }

        private bool FindAndReopen()
        {
            try
            {
                int address = AddressSearch.Find(_settings);
                Tell("sensor found at I2C address 0x" + address.ToString("X2"));
                _settings = new I2cConnectionSettings(_settings.BusId, address, _settings.BusSpeed);
                _nextSearch = long.MaxValue;
                return true;
            }
            catch (Mlx90393Exception error)
            {
                Tell(error.Message);
                _nextSearch = _clock.Now + SearchInterval;
                return false;
            }
            finally
            {
                _device = I2cDevice.Create(_settings);
            }
        }

        private void Tell(string outcome)
        {
            if (outcome != _lastOutcome)
            {
                _lastOutcome = outcome;
                Searched?.Invoke(outcome);
            }
        }
    }
}
