using System;
using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Everything that the firmware sends: rows and messages on the UART, and a sign of life on the debug console.</summary>
    public sealed class Reporter
    {
        private const int Second = 1000;
        private const long Now = long.MinValue;

        private readonly UartWriter _uart;
        private readonly RowFormatter _formatter = new();
        private readonly byte[] _row;
        private bool _streaming = true;
        private long _samples;
        private long _lastSecond;
        private long _nextSecond = Now;
        private long _samplesAtLastSecond;
        private double _rate;

        public Reporter(UartWriter uart)
        {
            _uart = uart;
            _row = _formatter.Buffer;
        }

        public bool Streaming { get => _streaming; set => _streaming = value; }

        public long Samples => _samples;

        public long LinesLeftOut => _uart.LinesLeftOut;

        /// <summary>Readings a second over the last whole second, or up to the given time if none has passed since the start or <see cref="RestartRate"/>.</summary>
        public double AchievedRate(long time) => _rate > 0 ? _rate : RateUpTo(time);

        public void RestartRate() => _nextSecond = Now;

        public void Message(string text)
        {
            string line = "# " + text;
            _uart.WriteLine(line);
            _uart.Flush();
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
                _uart.WriteRow(_row, _formatter.Format(reading, time));
            }

            return time;
        }

        private double RateUpTo(long time) => time > _lastSecond ? (double)Second * (_samples - _samplesAtLastSecond) / (time - _lastSecond) : 0;

        private void OnSecond(RotaryReading reading)
        {
            if (_samples == 1)
            {
                _uart.WriteLine(RowFormatter.Header);
                Console.WriteLine(RowFormatter.Header);
            }

            _rate = _nextSecond == Now ? 0 : RateUpTo(reading.Time);
            _samplesAtLastSecond = _samples;
            _lastSecond = reading.Time;
            _nextSecond = _lastSecond + Second;
            Console.WriteLine(_formatter.ToText(_formatter.Format(reading)));
        }
    }
}
