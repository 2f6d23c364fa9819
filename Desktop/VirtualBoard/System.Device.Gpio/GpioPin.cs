using VirtualBoard;

namespace System.Device.Gpio
{
    public sealed class GpioPin : IDisposable
    {
        private readonly Pins _pins;
        private readonly PinMode _mode;
        private PinValueChangedEventHandler _handlers;
        private bool _disposed;

        internal GpioPin(Pins pins, int pinNumber, PinMode mode)
        {
            _pins = pins;
            _mode = mode;
            PinNumber = pinNumber;
        }

        /// <summary>Raised for both edges, late, on a thread that all events share.</summary>
        public event PinValueChangedEventHandler ValueChanged
        {
            add => SetHandlers(_handlers + value);
            remove => SetHandlers(_handlers - value);
        }

        public int PinNumber { get; }

        public PinValue Read()
        {
            ThrowIfDisposed();
            return _pins.Read(PinNumber, _mode == PinMode.InputPullUp);
        }

        public void Write(PinValue value)
        {
            ThrowIfDisposed();
            if (_mode != PinMode.Output)
            {
                throw new ArgumentException("Pin " + PinNumber + " is not an output.");
            }

            _pins.Write(PinNumber, (bool)value);
        }

        public void Dispose()
        {
            if (!_disposed)
            {
                SetHandlers(null);
                _pins.Release(PinNumber);
                _disposed = true;
            }
        }

        private void SetHandlers(PinValueChangedEventHandler handlers)
        {
            ThrowIfDisposed();
            if (handlers != null || _handlers != null)
            {
                _handlers = handlers;
                _pins.Listen(PinNumber, handlers == null ? null : new EdgeHandler(OnEdge));
            }
        }

        private void OnEdge(bool rising) =>
            _handlers?.Invoke(this, new PinValueChangedEventArgs(rising ? PinEventTypes.Rising : PinEventTypes.Falling, PinNumber));

        private void ThrowIfDisposed()
        {
            if (_disposed)
            {
                throw new ObjectDisposedException(nameof(GpioPin));
            }
        }
    }
}
