namespace Mlx90393.Nano.Positioning
{
    /// <summary>A known position, and the field while the magnet rested there.</summary>
    internal sealed class RestPoint
    {
        internal readonly double X;

        /// <summary>0 for a slider.</summary>
        internal readonly double Y;

        /// <summary>X, Y and Z, in microtesla.</summary>
        internal readonly double[] Field;

        /// <summary>The area that the field had swept about X, Y and Z by then. Its change from one point to another shows how the field turned on the way.</summary>
        internal readonly double[] Swept;

        /// <summary>The chip's, in °C.</summary>
        internal readonly double Temperature;

        /// <summary>What a message calls it.</summary>
        internal readonly string Name;

        internal RestPoint(double x, double y, double[] field, double[] swept, double temperature, string name)
        {
            X = x;
            Y = y;
            Field = field;
            Swept = swept;
            Temperature = temperature;
            Name = name;
        }
    }
}
