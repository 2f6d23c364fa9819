using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Receives a notice, on the thread that called <see cref="RotaryEncoder.Update"/>.</summary>
    /// <param name="notice">What happened.</param>
    public delegate void NoticeHandler(RotaryNotice notice);

    /// <summary>
    /// An angle encoder made of the sensor and a diametric magnet. Call <see cref="Update"/> in a loop, from one thread.
    /// It configures the sensor, keeps the gain right, and recovers from faults by itself.
    /// </summary>
    /// <remarks>Between updates the sensor may be used directly. The encoder keeps any change but the gain, RES and the burst interval.</remarks>
    public sealed partial class RotaryEncoder
    {
        /// <summary>The <see cref="Rate"/> that stands for as fast as the chip converts.</summary>
        public const int MaxRate = 0;

        private readonly Mlx90393Sensor _sensor;
        private readonly Sample _sample = new();
        private readonly Sampler _sampler;
        private readonly Pacer _pacer;
        private readonly Tracker _tracker = new();
        private readonly RotaryReading _reading = new();
        private readonly Shaft _shaft;
        private readonly Cruise _cruise;
        private FieldLimits _limits = new();
        private Calibration _calibration;
        private CalibrationRun _run;
        private bool _calibrating;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first <see cref="Update"/>.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public RotaryEncoder(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _sensor = sensor;
            _sampler = new Sampler(sensor, _sample);
            _pacer = new Pacer(sensor.Clock);
            _cruise = new Cruise(_reading);
            _shaft = new Shaft(_reading, _cruise);

            // The tracker knows when a check is worth its transfers.
            sensor.VerifiesEachRead = false;
            sensor.Disturbed = true;
        }

        /// <summary>Something happened that a user may want to hear of.</summary>
        public event NoticeHandler Noticed;

        /// <summary>The latest reading.</summary>
        public RotaryReading Reading => _reading;

        /// <summary>Which way the angle grows. Reversing it negates the position.</summary>
        public Direction Direction
        {
            get => _shaft.Sign < 0 ? Direction.Clockwise : Direction.Counterclockwise;
            set
            {
                Require.InRange((int)value, 0, 1, nameof(Direction));
                _shaft.Face(value);
            }
        }

        /// <summary>The direction of the field that reads as 0, in degrees from X towards Y.</summary>
        public double Zero
        {
            get => Angles.Normal(_shaft.Zero);
            set
            {
                Require.InRange(value, -360, 360, nameof(Zero));
                _shaft.MoveZero(value);
            }
        }

        /// <summary>The position is held until the magnet has moved this many degrees from it. 0, the default, turns that off.</summary>
        public double Hysteresis
        {
            get => _shaft.Hysteresis;
            set
            {
                Require.InRange(value, 0, 90, nameof(Hysteresis));
                _shaft.Hysteresis = value;
                _cruise.Until = 0;
            }
        }

        /// <summary>The fields at which the status changes.</summary>
        public FieldLimits Limits
        {
            get => _limits;
            set
            {
                Require.NotNull(value, nameof(Limits));
                _limits = value;
                _cruise.Until = 0;
            }
        }

        /// <summary>The calibration in use, or null for none.</summary>
        public Calibration Calibration
        {
            get => _calibration;
            set
            {
                _calibration = value;
                _cruise.Until = 0;
                _tracker.Corrector.Use(value ?? new Calibration(0, 0, 1, 0));
            }
        }

        /// <summary>The running or the last calibration, or null.</summary>
        public CalibrationRun CalibrationRun => _run;

        /// <summary>Makes the present position 0: the angle and the turns.</summary>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void ZeroHere()
        {
            Require.State(_reading.HasAngle, "There is no angle. Check the magnet and the sensor.");
            _shaft.ZeroHere();
        }

        /// <summary>Starts a calibration. Keep updating while the magnet makes one turn, at any pace and either way.</summary>
        /// <returns>The run, which ends by itself.</returns>
        public CalibrationRun Calibrate()
        {
            _run?.Cancel();
            _calibrating = true;
            return _run = new CalibrationRun(_sensor.Clock.Source.Now, _limits);
        }
    }
}
