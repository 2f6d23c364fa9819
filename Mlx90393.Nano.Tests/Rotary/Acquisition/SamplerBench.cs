using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>A sampler on a <see cref="Board"/>, under a magnet at 30°.</summary>
    internal sealed class SamplerBench
    {
        internal readonly Magnet Magnet = new(20, 0, 30);
        internal readonly Sampler Sampler;

        /// <summary>Starts the sensor, and lets the gain settle.</summary>
        internal SamplerBench(int rate = 100, bool burst = false, double millitesla = 20, int callTime = Board.Esp32, bool hasPin = true)
        {
            Magnet.Millitesla = millitesla;
            Board = new Board(callTime, Magnet, hasPin: hasPin);
            SensorSetup setup = new(Board.Sensor);

            // The sampler times 32 calls, which take no simulated time, between two readings of the clock.
            int pollTime = Board.PollTime;
            Board.PollTime = 32 * Board.CallTime;
            Sampler = new Sampler(Board.Sensor, setup, new Nano.Storage.RecordStore(Board.Sensor), Board.Notices.Hear);
            Board.PollTime = pollTime;

            Sampler.Follow(new SamplingPlan(rate, burst, null, false));
            Assert.IsTrue(Take().Quality == SampleQuality.None && Sampler.IsStarted);
            Take(5);
        }

        internal Board Board { get; }

        /// <summary>Takes so many samples, and returns the last.</summary>
        internal Sample Take(int count = 1)
        {
            for (; count > 1; count--)
            {
                Sampler.Take(false);
            }

            return Sampler.Take(false);
        }

        internal void ExpectTruth(Sample sample)
        {
            Assert.AreEqual((int)SampleQuality.Good, (int)sample.Quality);
            Magnet.Sample((long)sample.FirstTime, out double x, out _, out _);
            Magnet.Sample((long)(sample.FirstTime + sample.SecondDelay), out _, out double y, out _);
            Expect.Near(x, sample.First, 30);
            Expect.Near(y, sample.Second, 30);
        }
    }
}
