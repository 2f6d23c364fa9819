namespace Mlx90393.Nano.Rotary
{
    /// <summary>Something that happened in <see cref="RotaryEncoder.Update"/>, and that a user may want to hear of.</summary>
    public enum RotaryNotice
    {
        /// <summary>A sensor answered for the first time. Its ID and its record have been read.</summary>
        SensorFound,

        /// <summary>The base settings were stored, because the sensor's NVRAM differed.</summary>
        SettingsStored,

        /// <summary>The NVRAM did not keep the base settings. The encoder works without them.</summary>
        SettingsNotStored,

        /// <summary>The sensor failed, or fails in a new way. See <see cref="RotaryEncoder.Fault"/>.</summary>
        Faulted,

        /// <summary>The sensor measures again after a fault.</summary>
        Recovered,

        /// <summary>INT does not follow the chip, so the encoder goes by timing.</summary>
        InterruptFailed,

        /// <summary>The board cannot see each result of a burst arrive, so <see cref="RotaryEncoder.Burst"/> was turned off.</summary>
        BurstTooFast,

        /// <summary>The magnet was out of sight, too fast or too sudden, so the count of turns is a guess.</summary>
        TurnsMayBeMissed,

        /// <summary>A calibration advanced by a tenth, or ended. See <see cref="RotaryEncoder.CalibrationRun"/>.</summary>
        CalibrationChanged,

        /// <summary>The magnet has become too fast for an angle. See <see cref="RotaryEncoder.OverspeedRpm"/>.</summary>
        TooFast,

        /// <summary>The board is too slow to serve INT's interrupts at this rate, so the encoder goes by timing from now on.</summary>
        InterruptTooSlow,

        /// <summary>The field is far from round, as with a sensor on edge, so the angles are wrong until a calibration. It comes once.</summary>
        CalibrationNeeded,

        /// <summary>The calibration no longer fits the field, so the angles are wrong until a new one. It comes once. See <see cref="RotaryEncoder.HasMountingMoved"/>.</summary>
        MountingMoved,

        /// <summary>The centre of a weak field had drifted so far that turns may have been missed. The encoder has found it again.</summary>
        CenterDrifted,
    }
}
