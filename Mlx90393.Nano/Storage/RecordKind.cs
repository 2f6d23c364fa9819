namespace Mlx90393.Nano.Storage
{
    /// <summary>What a saved record is for. A sensor holds one record at a time.</summary>
    public enum RecordKind
    {
        /// <summary>There is no record that this version can use.</summary>
        None,

        /// <summary>A shaft.</summary>
        Rotary,

        /// <summary>A slider.</summary>
        Linear,

        /// <summary>A stick.</summary>
        Joystick,
    }
}
