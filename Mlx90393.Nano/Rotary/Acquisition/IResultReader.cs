namespace Mlx90393.Nano.Rotary
{
    /// <summary>One way to make the chip measure over and over, and to tell when each result was taken.</summary>
    internal interface IResultReader
    {
        /// <summary>Starts to measure, with the settings that the sensor has now.</summary>
        /// <param name="channels">The axes to convert.</param>
        /// <param name="axisTime">The datasheet's time for one axis, in microseconds.</param>
        void Start(Channels channels, int axisTime);

        /// <summary>
        /// Waits for a result whose instant is known. It times the sample as if its two axes were the first two converted.
        /// Returns false if it has lost track of the chip, and must be started again.
        /// </summary>
        bool Read(byte[] reply, Sample sample);
    }
}
