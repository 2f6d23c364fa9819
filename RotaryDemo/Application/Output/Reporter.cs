using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>Everything that the firmware sends: rows and messages on the UART, and a sign of life on the debug console.</summary>
    internal sealed class Reporter
    {
        internal const long NoRow = -1;

        private const int Second = 1000;
        private const long Now = long.MinValue;

        private readonly UartWriter _uart;
        private readonly DebugConsole _console;
        private IUse _use;
        private byte[] _row;
        private bool _streaming = true;
        private long _samples;
        private long _lastSecond;
        private long _nextSecond = Now;
        private long _samplesAtLastSecond;
        private double _rate;

        internal Reporter(UartWriter uart, IClock clock)
        {
            _uart = uart;
            _console = new DebugConsole(clock, uart);
        }

        /// <summary>The table that all the uses' rows share.</summary>
        internal byte[] Digits { get; } = RowText.CreateDigits();

        internal bool Streaming { get => _streaming; set => _streaming = value; }

        internal bool AddsChecksums { get => _uart.AddsChecksums; set => _uart.AddsChecksums = value; }

        /// <summary>Whether the use has given no reading since it was chosen.</summary>
        internal bool AwaitsFirstRow { get; private set; }

        internal long Samples => _samples;

        internal long LinesLeftOut => _uart.LinesLeftOut;

        /// <summary>Readings a second over the last whole second, or so far if none has passed since the start or <see cref="RestartRate"/>.</summary>
        internal double AchievedRate => _rate > 0 ? _rate : RateUpTo(_use.Time);

        internal void RestartRate() => _nextSecond = Now;

        /// <summary>Sends this use's rows from now on, after its header.</summary>
        internal void Follow(IUse use)
        {
            _use = use;
            _row = use.Row.Buffer;
            AwaitsFirstRow = true;
            RestartRate();
        }

        internal void Message(string text)
        {
            string line = "# " + text;
            _uart.WriteLine(line);
            _uart.Flush();
            _console.WriteLine(line);
        }

        /// <summary>Counts a reading that is due, and sends it as a row.</summary>
        internal void Report(long time)
        {
            _samples++;
            if (time >= _nextSecond)
            {
                OnSecond(time);
            }

            if (_streaming)
            {
                _uart.WriteRow(_row, _use.FormatRow(time), time);
            }
        }

        /// <summary>Sends the latest reading as part of a reply, so that a full stream does not crowd it out.</summary>
        internal void SendLatestRow() => _uart.WriteLine(RowAsText(_use.Time));

        internal void SendHeader()
        {
            _uart.WriteLine(_use.Header);
            _console.WriteLine(_use.Header);
        }

        private double RateUpTo(long time) => time > _lastSecond ? (double)Second * (_samples - _samplesAtLastSecond) / (time - _lastSecond) : 0;

        private string RowAsText(long time) => _use.Row.ToText(_use.FormatRow(time));

        private void OnSecond(long time)
        {
            if (AwaitsFirstRow)
            {
                AwaitsFirstRow = false;
                SendHeader();
            }

            _rate = _nextSecond == Now ? 0 : RateUpTo(time);
            _samplesAtLastSecond = _samples;
            _lastSecond = time;
            _nextSecond = time + Second;
            _console.WriteLine(RowAsText(time));
        }
    }
}
