using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Notices that an uncalibrated field is far from round, as with a sensor on edge or beside the magnet.
    /// Its strength then falls, and comes back with the field pointing the other way. A violent jolt can look like that once, so it takes a whole turn.
    /// </summary>
    internal sealed class OvalDetector
    {
        // As parts of the peak. An ellipse that dips this far puts the angle 10° off.
        private const double Dip = 0.7;
        private const double Recovery = 0.9;
        private const double Top = 0.99;

        // In degrees. A magnet that was only taken away for a moment comes back nearer to where it was.
        private const double Opposite = 135;

        private double _peak;
        private double _peakAngle;
        private bool _hasDipped;
        private int _halfTurns;

        /// <summary>Takes a reading, and returns whether the field has now shown itself to be oval.</summary>
        internal bool Add(RotaryReading reading)
        {
            double field = reading.Microtesla;
            if (field < Dip * _peak)
            {
                _hasDipped |= reading.State <= RotaryStatus.NoMagnet;
            }
            else if (field > (_hasDipped ? Recovery : Top) * _peak && reading.State < RotaryStatus.NoMagnet)
            {
                if (_hasDipped)
                {
                    _halfTurns = Math.Abs(Angles.Shortest(reading.Degrees - _peakAngle)) > Opposite ? _halfTurns + 1 : 0;
                }

                _peak = field > _peak ? field : _peak;
                _peakAngle = reading.Degrees;
                _hasDipped = false;
            }

            return _halfTurns >= 2;
        }
    }
}
