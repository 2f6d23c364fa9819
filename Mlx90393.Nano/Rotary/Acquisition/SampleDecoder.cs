using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Turns the chip's replies into samples, for one choice of axes and one scale at RES 2.</summary>
    internal sealed class SampleDecoder
    {
        /// <summary>The buffer for the reply to RM.</summary>
        internal readonly byte[] Reply;

        private const double ClipSquared = (double)Scale.ClipLevel * Scale.ClipLevel;

        private readonly Scale _scale;
        private readonly Gain _gain;
        private readonly bool _hasThreeAxes;
        private readonly int _firstAxis;
        private readonly int _secondAxis;
        private readonly double _firstPerCount;
        private readonly double _secondPerCount;

        /// <param name="scale">The scale in use.</param>
        /// <param name="pair">The two axes that give the angle.</param>
        /// <param name="converted">Those two, or all three.</param>
        internal SampleDecoder(Scale scale, Channels pair, Channels converted)
        {
            _scale = scale;
            _gain = scale.Gain;
            _hasThreeAxes = converted == Channels.XYZ;
            _firstAxis = FirstAxisOf(pair);
            _secondAxis = SecondAxisOf(pair);
            _firstPerCount = scale.PerCount[_firstAxis];
            _secondPerCount = scale.PerCount[_secondAxis];
            Reply = new byte[_hasThreeAxes ? 7 : 5];
        }

        /// <summary>0 for X or 1 for Y: the one of two axes that the chip converts first.</summary>
        internal static int FirstAxisOf(Channels pair) => (pair & Channels.X) != 0 ? 0 : 1;

        /// <summary>1 for Y or 2 for Z.</summary>
        internal static int SecondAxisOf(Channels pair) => (pair & Channels.Z) != 0 ? 2 : 1;

        /// <summary>Fills a sample, which a reader has timed, from <see cref="Reply"/>. Returns the square of its norm in counts.</summary>
        internal double Decode(Sample sample)
        {
            byte[] reply = Reply;
            double first = (reply[1] << 8) + reply[2] - Scale.Midpoint;
            double second = (reply[3] << 8) + reply[4] - Scale.Midpoint;
            double squared = (first * first) + (second * second);
            if (_hasThreeAxes)
            {
                squared += DecodeThreeAxes(sample);
                first = Counts(_firstAxis);
                second = Counts(_secondAxis);
            }

            sample.First = first * _firstPerCount;
            sample.Second = second * _secondPerCount;
            sample.Gain = _gain;
            sample.Quality = squared >= ClipSquared && IsClipped() ? SampleQuality.Clipped : SampleQuality.Good;
            return squared;
        }

        /// <summary>The most counts that an axis will have in a whole turn of the magnet that gave <see cref="Reply"/>, or 0 with three axes.</summary>
        internal double PeakOfATurn(Calibration calibration)
        {
            double amplitude = calibration.AmplitudeOf(Counts(0) * _firstPerCount, Counts(1) * _secondPerCount);
            double first = (amplitude + Math.Abs(calibration.OffsetX)) / _firstPerCount;
            double second = ((calibration.GainRatio * amplitude) + Math.Abs(calibration.OffsetY)) / _secondPerCount;
            return _hasThreeAxes ? 0 : Math.Max(first, second);
        }

        /// <summary>Returns the square of Z's counts.</summary>
        private double DecodeThreeAxes(Sample sample)
        {
            double[] perCount = _scale.PerCount;
            double z = Counts(2);
            sample.X = Counts(0) * perCount[0];
            sample.Y = Counts(1) * perCount[1];
            sample.Z = z * perCount[2];
            sample.Time = sample.FirstTime;
            sample.Skew = sample.SecondDelay;
            sample.FirstTime += _firstAxis * sample.Skew;
            sample.SecondDelay *= _secondAxis - _firstAxis;
            return z * z;
        }

        private bool IsClipped()
        {
            bool clipped = false;
            for (int place = 0; place < Reply.Length / 2; place++)
            {
                clipped |= Counts(place) is >= Scale.ClipLevel or <= -Scale.ClipLevel;
            }

            return clipped;
        }

        private int Counts(int place) => (Reply[(2 * place) + 1] << 8) + Reply[(2 * place) + 2] - Scale.Midpoint;
    }
}
