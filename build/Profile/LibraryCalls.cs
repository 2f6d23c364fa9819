using System;
using System.Device.Gpio;
using System.IO.Ports;
using System.Text;
using System.Threading;
using Mlx90393.Nano.Platform;

namespace Profile
{
    /// <summary>The calls that the weaver's LibraryCosts puts a price on. Each figure includes a call of a delegate.</summary>
    internal sealed class LibraryCalls
    {
        private const int Rounds = 200;

        private readonly Connections _connections;
        private readonly byte[] _command = new byte[5];
        private readonly byte[] _reply = new byte[5];
        private readonly byte[] _row = new byte[35];
        private readonly AutoResetEvent _signal = new(false);
        private readonly string _text = "1234567,123.45,-2,59.9,20.13,2,ok";
        private readonly string _word = "12.45";
        private readonly double _angle = 123.45;
        private readonly long _time = 1234567;
        private readonly int _turns = 12;

        internal LibraryCalls(Connections connections) => _connections = connections;

        internal void Measure()
        {
            MeasureDevices();
            MeasureThreads();
            Measure("`DateTime.UtcNow.Ticks`", () => _ = DateTime.UtcNow.Ticks);
            Measure("`Environment.TickCount64`", () => _ = Environment.TickCount64);
            Measure("`Math.Abs`", () => Math.Abs(_angle));
            Measure("`Math.Atan2`", () => Math.Atan2(_angle, 45.6));
            Measure("`Array.Copy` of 5 bytes", () => Array.Copy(_command, 0, _reply, 0, 5));
            Measure("`int.ToString()`", () => _turns.ToString());
            Measure("`long.ToString()`", () => _time.ToString());
            Measure("`double.ToString(\"F2\")`", () => _angle.ToString("F2"));
            Measure("Joining two strings", () => _ = _word + _word);
            Measure("Joining nine strings", () => _ = _word + _word + _word + _word + _word + _word + _word + _word + _word);
            Measure("A character of a string", () => _ = _text[16]);
            Measure("`Encoding.UTF8.GetBytes` of a row", () => Encoding.UTF8.GetBytes(_text));
        }

        private static void Measure(string name, Action call) => Marks.Measure(name, Rounds, rounds =>
        {
            for (int i = 0; i < rounds; i++)
            {
                call();
            }
        });

        private void MeasureDevices()
        {
            I2cBus i2c = new(_connections.I2c);
            SpiBus spi = new(_connections.Spi);
            GpioPin pin = _connections.Pin;
            Measure("One I2C transfer", () => i2c.Transfer(_command, _reply));
            Measure("One SPI transfer", () => spi.Transfer(_command, _reply));
            Measure("Reading a pin", () => _ = (bool)pin.Read());

            PinValueChangedEventHandler handler = (sender, e) => _ = e.ChangeType;
            pin.ValueChanged += handler;
            Measure("One pin event", () => Connections.RaiseEdge(true));
            pin.ValueChanged -= handler;
        }

        private void MeasureThreads()
        {
            Measure("`Thread.Sleep(0)`", () => Thread.Sleep(0));
            Measure("`Set` and `WaitOne`", () => _ = _signal.Set() && _signal.WaitOne(0, false));
            Measure("`lock`", () =>
            {
                lock (_signal)
                {
                }
            });

            SerialPort port = _connections.NewPort();
            port.Open();
            new Thread(() =>
            {
                while (_signal.WaitOne(Timeout.Infinite, false))
                {
                    port.Write(_row, 0, _row.Length);
                }
            }).Start();
            Thread.Sleep(0);
            Measure("Waking a thread that writes to the UART, and yielding to it", () =>
            {
                _signal.Set();
                Thread.Sleep(0);
            });
        }
    }
}
