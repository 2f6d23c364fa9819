using System;
using System.Threading;

namespace Mlx90393.Nano
{
    /// <summary>Receives a result.</summary>
    /// <param name="result">The result. The object is reused after the handler returns.</param>
    public delegate void MeasuredHandler(Measurement result);

    /// <summary>Receives a failure.</summary>
    /// <param name="error">What the sensor or a <see cref="MeasuredHandler"/> threw.</param>
    public delegate void FailedHandler(Exception error);

    /// <summary>
    /// Raises an event for each result of burst, wake-on-change or trigger mode. Handlers run on the listener's own
    /// thread, never on the shared GPIO thread. While it runs, only they may use the sensor.
    /// </summary>
    public sealed class MeasurementListener : IDisposable
    {
        // Milliseconds: how soon the thread notices Dispose, and how soon it tries again after a failure.
        private const int Slice = 100;
        private const int LongestHandler = 2000;

        private readonly Mlx90393Sensor _sensor;
        private Thread _thread;
        private bool _stopping;

        /// <summary>Prepares to listen.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to stop and dispose, after the listener.</param>
        public MeasurementListener(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _sensor = sensor;
        }

        /// <summary>A result has arrived.</summary>
        public event MeasuredHandler Measured;

        /// <summary>A read or a handler failed. The listener carries on; an exception from this event's handler ends it.</summary>
        public event FailedHandler Failed;

        /// <summary>Starts the thread. Start the sensor's mode first.</summary>
        public void Start()
        {
            Require.State(_thread == null && !_stopping, "A listener starts only once.");
            Require.State(_sensor.IsContinuous, "Start burst, wake-on-change or trigger mode first.");
            _thread = new Thread(Listen);
            _thread.Start();
        }

        /// <summary>Ends the thread. It waits up to two seconds for a running handler, and may be called from one.</summary>
        public void Dispose()
        {
            _stopping = true;
            if (_thread != null && _thread != Thread.CurrentThread)
            {
                _thread.Join(LongestHandler);
            }
        }

        private void Listen()
        {
            Measurement result = new();
            while (!_stopping && _sensor.IsContinuous)
            {
                try
                {
                    if (_sensor.TryRead(result, Slice) && !_stopping)
                    {
                        Measured?.Invoke(result);
                    }
                }
                catch (Exception error)
                {
                    Failed?.Invoke(error);
                    _sensor.Clock.Source.Sleep(Slice);
                }
            }
        }
    }
}
