namespace Mlx90393.Nano
{
    /// <summary>OSR or OSR2. Each step doubles the conversion time, and lowers the noise.</summary>
    public enum Oversampling
    {
        /// <summary>A ratio of 64.</summary>
        Osr0,

        /// <summary>A ratio of 128.</summary>
        Osr1,

        /// <summary>A ratio of 256.</summary>
        Osr2,

        /// <summary>A ratio of 512.</summary>
        Osr3,
    }
}
