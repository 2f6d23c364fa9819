using System;
using System.Device.Gpio;

namespace RotaryDemo
{
    internal enum Press
    {
        None,
        Short,
        Long,
    }

    /// <summary>Times the presses of a push button. It works from the pin's events, so it costs nothing while nobody touches it.</summary>
    public sealed class Button
    {
        // In milliseconds. Shorter is contact bounce. Longer is a terminal: on ESP32 dev kits, DTR can hold the BOOT pin low.
        private const int Shortest = 40;
        private const int LongFrom = 2000;
        private const int Longest = 10_000;

        private const long NotDown = -1;

        private readonly PinEventTypes _downEdge;
        private long _downSince = NotDown;
        private Press _press;

        public Button(GpioPin pin, bool highWhenDown)
        {
            _downEdge = highWhenDown ? PinEventTypes.Rising : PinEventTypes.Falling;
            pin.ValueChanged += OnEdge;
        }

        /// <summary>The press that has ended since the last call, if any.</summary>
        internal Press TakePress()
        {
            // The events' thread may note one at any moment, so only one that was seen is cleared.
            Press press = _press;
            if (press != Press.None)
            {
                _press = Press.None;
            }

            return press;
        }

        private void OnEdge(object sender, PinValueChangedEventArgs e)
        {
            long now = Environment.TickCount64;
            long held = _downSince == NotDown ? 0 : now - _downSince;
            bool isDown = e.ChangeType == _downEdge;
            _downSince = isDown ? now : NotDown;
            if (!isDown && held is >= Shortest and <= Longest)
            {
                _press = held >= LongFrom ? Press.Long : Press.Short;
            }
        }
    }
}
