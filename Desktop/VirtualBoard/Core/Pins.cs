using System;
using System.Collections;

namespace VirtualBoard
{
    public delegate void EdgeHandler(bool rising);

    /// <summary>The GPIO pins, and the queue that holds their edges until the runtime looks at it.</summary>
    public sealed class Pins
    {
        private const int QueueLength = 128;
        private const int Rising = 1;
        private const int OnTrig = 2;
        private const int OnButton = 4;

        private readonly Board _board;
        private readonly ArrayList _reserved = new ArrayList();
        private readonly byte[] _queue = new byte[QueueLength];

        private int _queued;
        private int _taken;
        private bool _intHigh;
        private bool _trigHigh;
        private bool _buttonDown;
        private EdgeHandler _buttonHandler;
        private EdgeHandler _intHandler;
        private EdgeHandler _trigHandler;

        internal Pins(Board board)
        {
            _board = board;
        }

        /// <summary>How many edges have reached the program's handlers.</summary>
        public long EdgesDelivered { get; private set; }

        /// <summary>How many of those were rising.</summary>
        public long RisesDelivered { get; private set; }

        /// <summary>Whether the program has a handler on one of the sensor's outputs.</summary>
        public bool IsListening => _intHandler != null || _trigHandler != null;

        public bool HasEdges => _queued != _taken;

        private bool IsButtonHigh => _buttonDown != _board.IsEsp32;

        public void Reserve(int pin)
        {
            _board.PinMap.RequirePin(pin);
            if (_reserved.Contains(pin))
            {
                throw new InvalidOperationException("Pin " + pin + " is already in use.");
            }

            _reserved.Add(pin);
        }

        public void Release(int pin) => _reserved.Remove(pin);

        /// <summary>The level on an input. A pin with no wire follows its pull resistor.</summary>
        public bool Read(int pin, bool pulledUp)
        {
            _board.Poll();
            return IsButton(pin) ? IsButtonHigh : IsTrig(pin) ? _board.Sensor.IsTrigHigh : IsInt(pin) ? _board.Sensor.IsIntHigh : pulledUp;
        }

        public void Write(int pin, bool high)
        {
            _board.Poll();
            if (IsTrig(pin))
            {
                _board.Sensor.DriveTrigger(high);
            }
        }

        /// <summary>Pushes the button down, or lets it go.</summary>
        public void SetButton(bool down)
        {
            bool moves = down != _buttonDown;
            _buttonDown = down;
            if (moves && _buttonHandler != null)
            {
                Queue(OnButton | (IsButtonHigh ? Rising : 0));
            }
        }

        /// <summary>Arms the interrupt on both edges, or with null disarms it. A line that is already high gives no edge.</summary>
        public void Listen(int pin, EdgeHandler handler)
        {
            _board.Sensor.CatchUp();
            if (IsButton(pin))
            {
                _buttonHandler = handler;
            }
            else if (IsTrig(pin))
            {
                _trigHandler = handler;
            }
            else if (IsInt(pin))
            {
                _intHandler = handler;
            }

            if (IsListening)
            {
                _board.OnListening();
            }
        }

        /// <summary>Runs the handlers for the queued edges, on the calling thread. A full queue has lost its oldest.</summary>
        public void Deliver()
        {
            while (HasEdges)
            {
                if (_queued - _taken > QueueLength)
                {
                    _taken = _queued - QueueLength;
                }

                int edge = _queue[_taken++ & (QueueLength - 1)];
                EdgeHandler handler = (edge & OnButton) != 0 ? _buttonHandler : (edge & OnTrig) != 0 ? _trigHandler : _intHandler;
                if (handler != null)
                {
                    EdgesDelivered++;
                    RisesDelivered += edge & Rising;
                    _board.OnPinEvent();
                    handler((edge & Rising) != 0);
                }
            }
        }

        /// <summary>Runs a pin's handler for an edge that did not happen.</summary>
        public void Post(int pin, bool rising)
        {
            Queue((IsButton(pin) ? OnButton : IsTrig(pin) ? OnTrig : 0) | (rising ? Rising : 0));
            Deliver();
        }

        internal void OnOutputsChanged(bool intHigh, bool trigHigh)
        {
            if (intHigh != _intHigh && _intHandler != null)
            {
                Queue(intHigh ? Rising : 0);
            }

            if (trigHigh != _trigHigh && _trigHandler != null)
            {
                Queue(OnTrig | (trigHigh ? Rising : 0));
            }

            _intHigh = intHigh;
            _trigHigh = trigHigh;
        }

        // The count moves last, because on nanoCLR another thread takes the edges.
        private void Queue(int edge)
        {
            _queue[_queued & (QueueLength - 1)] = (byte)edge;
            _queued++;
        }

        private bool IsInt(int pin) => BoardWiring.Matches(_board.Wiring.IntPin, pin);

        private bool IsButton(int pin) => pin == _board.Wiring.ButtonPin;

        private bool IsTrig(int pin) => pin == _board.Wiring.TrigPin;
    }
}
