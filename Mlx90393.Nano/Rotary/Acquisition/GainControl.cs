using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Chooses the gain. It widens the range as soon as the field needs that, but narrows it only to the peak of
    /// a whole window of time, so that a field which ripples with the turn does not make it hunt.
    /// </summary>
    /// <remarks>An oval field that rests at its weakest would be clipped by the next flick. With a calibration, the peak of the whole turn is known, and counts.</remarks>
    internal sealed class GainControl
    {
        private const double Window = 300_000;

        // So short that it ends within a speed probe on any board, and the first reading has its gain.
        private const double FirstWindow = 3000;

        private const double HighSquared = (double)GainRule.HighCounts * GainRule.HighCounts;

        private Calibration _calibration;
        private SampleDecoder _decoder;
        private Gain _gain;
        private double _peakSquared;
        private double _windowEnd;
        private bool _isFirstWindow = true;

        /// <summary>The gain for the next sample.</summary>
        internal Gain Gain => _gain;

        /// <summary>Takes the calibration in use, or null, and the decoder of the samples to come.</summary>
        internal void Follow(Calibration calibration, SampleDecoder decoder)
        {
            _calibration = calibration;
            _decoder = decoder;
        }

        /// <summary>Goes to the widest range, for a field of which nothing is known.</summary>
        internal void Restart()
        {
            _gain = Gain.Level0;
            _peakSquared = _windowEnd = 0;
            _isFirstWindow = true;
        }

        /// <summary>Takes the squared norm, in counts, of a sample at the present gain. Returns whether the gain is to change.</summary>
        internal bool Add(double countsSquared, double time)
        {
            if (countsSquared > _peakSquared)
            {
                _peakSquared = countsSquared;
            }

            return (time >= _windowEnd || countsSquared > HighSquared) && EndWindow(time);
        }

        private bool EndWindow(double time)
        {
            if (_isFirstWindow)
            {
                _isFirstWindow = false;
                _windowEnd = time + FirstWindow;
                return false;
            }

            Gain old = _gain;
            _gain = GainRule.Next(old, Math.Max(Math.Sqrt(_peakSquared), _calibration == null ? 0 : _decoder.PeakOfATurn(_calibration)));
            _peakSquared = 0;
            _windowEnd = time + Window;
            return _gain != old;
        }
    }
}
