using System;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Everything that the firmware sends: rows and messages on the UART, and a sign of life on the debug console.</summary>
    public sealed class Reporter
    {
        private const int Second = 1000;

        private readonly UartWriter _uart;
        private readonly RowFormatter _formatter = new();
        private readonly byte[] _row;
        private bool _streaming = true;
        private long _samples;
        private long _lastSecond;
        private long _nextSecond = long.MinValue;
        private long _samplesAtLastSecond;

        public Reporter(UartWriter uart)
        {
            _uart = uart;
            _row = _formatter.Buffer;
        }

        public bool Streaming { get => _streaming; set => _streaming = value; }

        public long Samples => _samples;

        /// <summary>Readings a second, over the last whole second.</summary>
        public double AchievedRate { get; private set; }

        public long LinesLeftOut => _uart.LinesLeftOut;

        public void Message(string text)
        {
            string line = "# " + text;
            _uart.WriteLine(line);
            Console.WriteLine(line);
        }

        /// <summary>Sends a reading as a row, and returns its time.</summary>
        public long Report(RotaryReading reading)
        {
            long time = reading.Time;
            _samples++;
            if (time >= _nextSecond)
            {
                OnSecond(reading);
            }

            if (_streaming)
            {
                int start = _formatter.Format(reading);
                _uart.WriteRow(_row, start, RowFormatter.Size - start);
            }

            return time;
        }

        private void OnSecond(RotaryReading reading)
        {
            if (_samples == 1)
            {
                _uart.WriteLine(RowFormatter.Header);
                Console.WriteLine(RowFormatter.Header);
            }
            else
            {
                AchievedRate = (double)Second * (_samples - _samplesAtLastSecond) / (reading.Time - _lastSecond);
            }

            _samplesAtLastSecond = _samples;
            _lastSecond = reading.Time;
            _nextSecond = _lastSecond + Second;
            Console.WriteLine(_formatter.ToText(_formatter.Format(reading)));
        }
    }
}
