using System;
using System.Device.Gpio;
using System.Threading;

namespace Mlx90393.Nano.Platform
{
    /// <summary>INT on a GPIO pin. The pin stays the caller's: this only reads it and listens to it.</summary>
    public sealed class InterruptPin : IDataReady
    {
        private readonly GpioPin _pin;
        private readonly AutoResetEvent _rose = new(false);
        private bool _listening;
        private bool _isKnownLow;

        /// <summary>Wraps an open pin.</summary>
        /// <param name="pin">An input, best with a pull-down, and without debouncing.</param>
        public InterruptPin(GpioPin pin)
        {
            Require.NotNull(pin, nameof(pin));
            _pin = pin;
        }

        /// <inheritdoc/>
        public bool IsHigh => (bool)_pin.Read();

        /// <inheritdoc/>
        public void Wait(int milliseconds)
        {
            Listen();

            // A line that is already high gives no event, so the level decides. Reading it is slow, and needless after a falling edge.
            _rose.Reset();
            if (_isKnownLow || !IsHigh)
            {
                _rose.WaitOne(milliseconds, false);
            }
        }

        /// <inheritdoc/>
        public void StopListening()
        {
            if (_listening)
            {
                _listening = _isKnownLow = false;
                try
                {
                    _pin.ValueChanged -= OnEdge;
                }
                catch (ObjectDisposedException)
                {
                    // Disposing any GpioController disposes every pin of the program, which detaches the handler too.
                }
            }
        }

        /// <summary>Whether the line has risen since <see cref="ForgetRise"/>, or does so in this time. It goes by the events, and spares the slow reads.</summary>
        internal bool WaitForRise(int milliseconds)
        {
            if (!_listening)
            {
                Listen();
                if (IsHigh)
                {
                    return true;
                }
            }

            // An event that comes late may be of an earlier result, but then its falling edge has come too.
            return _rose.WaitOne(milliseconds, false) && !_isKnownLow;
        }

        internal void ForgetRise() => _rose.Reset();

        private void Listen()
        {
            if (!_listening)
            {
                _pin.ValueChanged += OnEdge;
                _listening = true;
            }
        }

        // Every event of the program shares the thread that this runs on, so it only signals.
        private void OnEdge(object sender, PinValueChangedEventArgs e)
        {
            bool rose = e.ChangeType == PinEventTypes.Rising;
            _isKnownLow = !rose && _listening;
            if (rose)
            {
                _rose.Set();
            }
        }
    }
}
