using VirtualBoard;

namespace System.Device.Gpio
{
    public enum PinMode
    {
        Input,
        InputPullDown,
        InputPullUp,
        Output,
    }

    public sealed class GpioController
    {
        private readonly Board _board = Board.Current;

        /// <summary>Only the ESP32 program asks, to tell the chips apart.</summary>
        public int PinCount
        {
            get
            {
                _board.RequireEsp32();
                return _board.PinMap.PinCount;
            }
        }

        public GpioPin OpenPin(int pinNumber, PinMode mode)
        {
            _board.Poll();
            _board.Pins.Reserve(pinNumber);
            return new GpioPin(_board.Pins, pinNumber, mode);
        }
    }
}
