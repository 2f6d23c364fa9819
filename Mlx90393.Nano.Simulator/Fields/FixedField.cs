namespace Mlx90393.Nano.Simulator
{
    /// <summary>A field that keeps its value until it is set again.</summary>
    public sealed class FixedField : IField
    {
        /// <summary>Creates a field from its components, in microtesla.</summary>
        public FixedField(double x, double y, double z)
        {
            X = x;
            Y = y;
            Z = z;
        }

        /// <summary>The X component, in microtesla.</summary>
        public double X { get; set; }

        /// <summary>The Y component, in microtesla.</summary>
        public double Y { get; set; }

        /// <summary>The Z component, in microtesla.</summary>
        public double Z { get; set; }

        /// <inheritdoc/>
        public void Sample(long time, out double x, out double y, out double z)
        {
            x = X;
            y = Y;
            z = Z;
        }
    }
}
