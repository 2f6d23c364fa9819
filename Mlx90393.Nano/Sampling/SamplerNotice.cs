namespace Mlx90393.Nano.Sampling
{
    /// <summary>Receives a notice, at the end of an update and on its thread. It may change any setting.</summary>
    /// <param name="notice">What happened.</param>
    public delegate void SamplerNoticeHandler(SamplerNotice notice);

    /// <summary>Something that happened to the sensor, and that a user may want to hear of.</summary>
    public enum SamplerNotice
    {
        /// <summary>A sensor answered for the first time. Its ID and its record have been read.</summary>
        SensorFound,

        /// <summary>The base settings were stored, because the sensor's NVRAM differed.</summary>
        SettingsStored,

        /// <summary>The NVRAM did not keep the base settings. The sampler works without them.</summary>
        SettingsNotStored,

        /// <summary>The sensor failed, or fails in a new way. See <see cref="Sampler.Fault"/>.</summary>
        Faulted,

        /// <summary>The sensor measures again after a fault.</summary>
        Recovered,

        /// <summary>INT does not follow the chip, so the sampler goes by timing.</summary>
        InterruptFailed,

        /// <summary>The board cannot see each result of a burst arrive, so <see cref="Sampler.Burst"/> was turned off.</summary>
        BurstTooFast,

        /// <summary>The board is too slow to serve INT's interrupts, so the sampler goes by timing. It comes once.</summary>
        InterruptTooSlow,
    }
}
