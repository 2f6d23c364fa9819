namespace System.Device.Gpio
{
    public readonly struct PinValue
    {
        private readonly bool _high;

        private PinValue(bool high)
        {
            _high = high;
        }

        public static PinValue High => new PinValue(true);

        public static PinValue Low => new PinValue(false);

        public static implicit operator PinValue(int value) => new PinValue(value != 0);

        public static implicit operator PinValue(bool value) => new PinValue(value);

        public static explicit operator int(PinValue value) => value._high ? 1 : 0;

        public static explicit operator bool(PinValue value) => value._high;

        public static bool operator ==(PinValue a, PinValue b) => a._high == b._high;

        public static bool operator !=(PinValue a, PinValue b) => a._high != b._high;

        public override bool Equals(object obj) => obj is PinValue other && this == other;

        public override int GetHashCode() => (int)this;
    }
}
