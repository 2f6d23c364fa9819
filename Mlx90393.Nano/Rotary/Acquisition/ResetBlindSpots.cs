namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// A chip that resets itself goes back to its stored scale, so its next sample is a surprise. The exceptions are
    /// a few strong fields, at which the stored scale wraps or clips to the same words as the scale in use.
    /// </summary>
    internal sealed class ResetBlindSpots
    {
        // In counts. A sample that is no surprise lies nearer than this to where it was expected.
        private const int Unsurprising = 500;

        private readonly Scale _scale;
        private readonly Scale _storedScale;
        private readonly int _firstAxis;
        private readonly int _secondAxis;

        // No blind spot has its first axis between these two fields, in microtesla.
        private double _clearFrom;
        private double _clearTo;

        internal ResetBlindSpots(Scale scale, Scale storedScale, Channels pair)
        {
            _scale = scale;
            _storedScale = storedScale;
            _firstAxis = SampleDecoder.FirstAxisOf(pair);
            _secondAxis = SampleDecoder.SecondAxisOf(pair);
        }

        /// <summary>Whether a reset could have gone unnoticed in this sample.</summary>
        internal bool Contain(Sample sample)
        {
            double first = sample.First;
            if (first > _clearFrom && first < _clearTo)
            {
                return false;
            }

            double clearance = Clearance(_firstAxis, first);
            _clearFrom = first - clearance;
            _clearTo = first + clearance;
            return clearance <= 0 && Clearance(_secondAxis, sample.Second) <= 0;
        }

        /// <summary>How many microtesla a field is at least from one that reads the same after a reset.</summary>
        private double Clearance(int axis, double microtesla)
        {
            double perCount = _scale.PerCount[axis];
            double ratio = perCount / _storedScale.PerCount[axis];
            double change = _storedScale.ToWord(axis, microtesla) - Scale.Midpoint - (microtesla / perCount);

            // A word wraps, and for each count of the field the two words move apart by the larger of their steps at most.
            change = change < 0 ? -change : change;
            change = change > Scale.Midpoint ? (2 * Scale.Midpoint) - change : change;
            return perCount * ((change / (ratio > 1 ? ratio : 1)) - Unsurprising);
        }
    }
}
