namespace Mlx90393.Nano.Rotary
{
    /// <summary>Turns the chip's replies into samples, for one choice of axes and one scale at RES 2.</summary>
    internal sealed class SampleDecoder
    {
        /// <summary>The buffer for the reply to RM.</summary>
        internal readonly byte[] Reply;

        /// <summary>The datasheet's time for one axis, in microseconds.</summary>
        internal readonly int AxisTime;

        // In counts. A sample that is no surprise lies nearer than this to where it was expected.
        private const int Unsurprising = 500;

        private const double ClipSquared = (double)Scale.ClipLevel * Scale.ClipLevel;

        private readonly Scale _scale;
        private readonly Scale _storedScale;
        private readonly Channels _pair;
        private readonly Gain _gain;
        private readonly bool _hasThreeAxes;
        private readonly int _firstAxis;
        private readonly int _secondAxis;
        private readonly double _firstPerCount;
        private readonly double _secondPerCount;

        /// <param name="scale">The scale in use.</param>
        /// <param name="storedScale">The scale that the chip would have after a reset.</param>
        /// <param name="axisTime">See <see cref="AxisTime"/>.</param>
        /// <param name="pair">The two axes that give the angle.</param>
        /// <param name="converted">Those two, or all three.</param>
        internal SampleDecoder(Scale scale, Scale storedScale, int axisTime, Channels pair, Channels converted)
        {
            _scale = scale;
            _storedScale = storedScale;
            AxisTime = axisTime;
            _pair = pair;
            _gain = scale.Gain;
            _hasThreeAxes = converted == Channels.XYZ;
            _firstAxis = (pair & Channels.X) != 0 ? 0 : 1;
            _secondAxis = (pair & Channels.Z) != 0 ? 2 : 1;
            _firstPerCount = scale.PerCount[_firstAxis];
            _secondPerCount = scale.PerCount[_secondAxis];
            Reply = new byte[_hasThreeAxes ? 7 : 5];
        }

        /// <summary>A decoder for the same samples at another gain.</summary>
        internal SampleDecoder With(Scale scale) => new(scale, _storedScale, AxisTime, _pair, _hasThreeAxes ? Channels.XYZ : _pair);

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

        /// <summary>
        /// Whether a reset of the chip could have gone unnoticed in this sample. A reset changes the scale, so it shows as a surprise.
        /// The exceptions are a clipped sample, and a few strong fields at which the stored scale wraps or clips to the same words as ours.
        /// </summary>
        internal bool CouldHideReset(Sample sample) =>
            sample.Quality == SampleQuality.Clipped
            || (ReadsTheSameAfterReset(_firstAxis, sample.First, _firstPerCount) && ReadsTheSameAfterReset(_secondAxis, sample.Second, _secondPerCount));

        private bool ReadsTheSameAfterReset(int axis, double microtesla, double perCount)
        {
            double change = _storedScale.ToWord(axis, microtesla) - Scale.Midpoint - (microtesla / perCount);
            double margin = Unsurprising * perCount / _storedScale.PerCount[axis];
            return change < margin && change > -margin;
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
