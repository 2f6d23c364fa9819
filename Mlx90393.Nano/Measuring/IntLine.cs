using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano
{
    /// <summary>The chip's INT output, if there is one, and whether it can be trusted.</summary>
    internal sealed class IntLine
    {
        /// <summary>Whether there is a pin, and it followed the chip when last seen. A field, because each sample reads it.</summary>
        internal bool Works;

        private readonly IDataReady _pin;

        // The same pin if it is ours, which can tell an edge without reading the level.
        private readonly InterruptPin _gpio;

        internal IntLine(IDataReady pin)
        {
            _pin = pin;
            _gpio = pin as InterruptPin;
            Works = pin != null;
        }

        internal bool Exists => _pin != null;

        internal bool HasFailed => _pin != null && !Works;

        internal bool IsHigh => _pin != null && _pin.IsHigh;

        /// <summary>Records whether the pin was high while a result waited, and low once that was read.</summary>
        internal void Judge(bool followedTheChip)
        {
            Works = followedTheChip;
            if (!followedTheChip)
            {
                StopListening();
            }
        }

        /// <summary>Sleeps until the line rises, or the time is up. The line must work.</summary>
        internal void Wait(int milliseconds) => _pin.Wait(milliseconds);

        /// <summary>The same, and returns whether it has risen since <see cref="ForgetRise"/>.</summary>
        internal bool WaitForRise(int milliseconds)
        {
            if (_gpio != null)
            {
                return _gpio.WaitForRise(milliseconds);
            }

            _pin.Wait(milliseconds);
            return _pin.IsHigh;
        }

        internal void ForgetRise() => _gpio?.ForgetRise();

        internal void StopListening() => _pin?.StopListening();
    }
}
