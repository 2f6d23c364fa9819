namespace Mlx90393.Nano.Rotary
{
    /// <summary>How a sample compares with where the last speed leads.</summary>
    internal enum Surprise
    {
        /// <summary>It is there, and so were the samples before it.</summary>
        None,

        /// <summary>The motion is rough, and this sample is no further off than those before it.</summary>
        Usual,

        /// <summary>It is much further off than those before it.</summary>
        Sudden,
    }
}
