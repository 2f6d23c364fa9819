using System;

namespace Mlx90393.Nano
{
    /// <summary>What to measure. The chip converts them one after another: temperature, X, Y, Z.</summary>
    [Flags]
    public enum Channels
    {
        /// <summary>Nothing.</summary>
        None = 0,

        /// <summary>The chip's temperature.</summary>
        Temperature = 1,

        /// <summary>The field along X.</summary>
        X = 2,

        /// <summary>The field along Y.</summary>
        Y = 4,

        /// <summary>The field along Z, through the package.</summary>
        Z = 8,

        /// <summary>The field in the plane of the package.</summary>
        XY = X | Y,

        /// <summary>The whole field.</summary>
        XYZ = X | Y | Z,

        /// <summary>The whole field and the temperature.</summary>
        All = Temperature | XYZ,
    }
}
