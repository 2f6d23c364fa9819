namespace Mlx90393.Nano.Rotary
{
    /// <summary>What a position sensor found in its words of the sensor's NVRAM.</summary>
    public enum RecordState
    {
        /// <summary>Nothing has been saved.</summary>
        Blank,

        /// <summary>A record of ours, which was loaded.</summary>
        Valid,

        /// <summary>A record of ours that fails its check, as after a power loss while saving. It is not used.</summary>
        Damaged,

        /// <summary>A record in a format that this version does not know. It is not used.</summary>
        Newer,

        /// <summary>Another program's data. It is not used.</summary>
        Foreign,

        /// <summary>A sound record for another use, such as a slider's where a shaft is measured. It is not used.</summary>
        OtherUse,

        /// <summary>The sensor fell silent during a save. It holds the old record or the new one, which is read when it answers again.</summary>
        Unknown,
    }
}
