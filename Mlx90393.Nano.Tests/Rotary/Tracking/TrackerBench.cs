using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>Feeds a tracker with exact samples of a 20 mT magnet, and gives it what it needs, with no chip between them.</summary>
    internal sealed class TrackerBench
    {
        /// <summary>In microseconds, between the two axes. 38.5° in this time is 3,208 rpm, and 62° is 5,167.</summary>
        internal const int Delay = 2000;

        internal readonly Notices Notices = new();
        internal readonly RotaryReading Reading = new();
        internal readonly Tracker Tracker;
        internal readonly Magnet Magnet;

        /// <summary>The instant of the last sample, in microseconds.</summary>
        internal long Now = 100_300;
        internal int Probes;
        internal int LongSteps;

        /// <summary>The swing of the second axis over that of the first.</summary>
        internal double GainRatio = 1;

        private readonly double _startTurns;
        private int _untilLongStep;

        /// <summary>Starts the tracking, and lets it settle.</summary>
        internal TrackerBench(int rpm, int degrees = 40)
        {
            Magnet = new Magnet(20, rpm, degrees);
            Tracker = new Tracker(Reading, new Shaft(Reading), Notices.Hear);
            Step();
            _startTurns = Reading.HasAngle ? Angles.ToTurns(Error) : 0;
            Steps(5);
            Probes = 0;
        }

        /// <summary>The reading's position less the magnet's, in degrees.</summary>
        internal double Error => (360.0 * (Reading.Turns - _startTurns)) + Reading.Angle - Magnet.PositionAt(1000 * Reading.Time);

        internal int Doubts => Notices.Count(RotaryNotice.TurnsMayBeMissed);

        internal static Sample SampleOf(Magnet magnet, long time, int delay = Delay)
        {
            Sample sample = new() { FirstTime = time, SecondDelay = delay };
            magnet.Sample(time, out sample.First, out _, out _);
            magnet.Sample(time + delay, out _, out sample.Second, out _);
            return sample;
        }

        internal Sample Next(int interval = 10_000) => At(Now += interval, Delay);

        /// <summary>Changes the speed just after the last sample.</summary>
        internal void ChangeSpeed(int rpm) => Magnet.ChangeSpeed(Now + Delay + 1000, rpm);

        internal void Steps(int count)
        {
            for (int i = 0; i < count; i++)
            {
                Step();
            }
        }

        internal RotaryStatus Step(int interval = 10_000) => Follow(Next(--_untilLongStep == 0 ? (int)((1 + Tracker.Lengthening) * interval) : interval));

        internal RotaryStatus Step(SampleQuality quality)
        {
            Sample sample = Next();
            sample.Quality = quality;
            return Follow(sample);
        }

        internal RotaryStatus Follow(Sample sample)
        {
            Need need = Tracker.Follow(sample, isJudged: false);
            if (need == Need.NextSample)
            {
                sample.Quality = Tracker.HasJumped(At(Now + 10_000, Delay)) ? SampleQuality.Jumped : SampleQuality.Good;
                need = Tracker.Follow(sample, isJudged: true);
            }

            if (need == Need.LongStep)
            {
                LongSteps++;
                _untilLongStep = 2;
            }

            if (need == Need.Speed)
            {
                Probes++;
                Tracker.Resume(new[] { At(Now + 3000, 450), At(Now + 4500, 450), At(Now + 6500, 450) }, Next(8000));
            }

            Tracker.ShowSpeed(0);
            return Reading.Status;
        }

        private Sample At(long time, int delay)
        {
            Sample sample = SampleOf(Magnet, time, delay);
            sample.Second *= GainRatio;
            return sample;
        }
    }
}
