using Mlx90393.Nano.Sampling;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Says whether the unwrapper's speed can be trusted. At the start, after a guess and beyond the speed limit it cannot, and the track is lost
    /// until a <see cref="SpeedFinder"/> has found the speed. After a doubtful step the finder only checks it, and the readings go on.
    /// </summary>
    internal sealed class SpeedMonitor
    {
        // These are fields because each sample of a search reads them.

        /// <summary>Whether the finder needs samples.</summary>
        internal bool IsSearching = true;

        /// <summary>Whether the samples have no angle.</summary>
        internal bool IsLost = true;

        /// <summary>The most that the magnet may turn between the two axes, in degrees.</summary>
        private const double LargestLead = 38.5;

        // A magnet that hovers at the limit is reported once: it must first slow down to this share of it.
        private const double Slowed = 0.85;

        // In samples. A search mostly takes one try of the finder. A check that has taken many has failed.
        private const int UsualSearch = 2 * SpeedFinder.Samples;
        private const int LongestCheck = 5 * SpeedFinder.Samples;

        // In microseconds: how often the speed is found again while it is too high, or over half a turn for each sample.
        private const double SearchInterval = 1_000_000;

        private readonly Unwrapper _unwrapper;
        private readonly NoticeQueue _notices;
        private readonly SpeedFinder _finder = new();
        private bool _hasTracked;
        private bool _seemsSlowed;
        private int _searched;
        private double _nextSearch;

        internal SpeedMonitor(Unwrapper unwrapper, NoticeQueue notices)
        {
            _unwrapper = unwrapper;
            _notices = notices;
        }

        internal bool IsTooFast { get; private set; }

        /// <summary>The speed that was last reported as too fast, without its sign.</summary>
        internal double OverspeedRpm { get; private set; }

        /// <summary>Whether the search is so young that it says nothing about the magnet yet.</summary>
        internal bool IsStarting => _searched < UsualSearch && !IsTooFast;

        /// <summary>The samples have been interrupted, so that their next one starts a search.</summary>
        internal void Lose()
        {
            IsLost = true;
            StartSearch();
        }

        /// <summary>Takes a step that is not sure.</summary>
        internal void Doubt(Step step)
        {
            if (!IsLost && step == Step.Guessed)
            {
                Lose();
            }
            else if (!IsLost && !IsSearching)
            {
                StartSearch();
            }
        }

        /// <summary>Looks at the speed, which changes little in a few sure steps. Returns whether that has started a search.</summary>
        internal bool Review(double skew)
        {
            Unwrapper unwrapper = _unwrapper;
            double lead = unwrapper.SureSpeed * skew;
            if (lead * lead > LargestLead * LargestLead && !IsLost)
            {
                JudgeSpeed(unwrapper.SureSpeed, skew);
                Lose();
                return true;
            }

            bool hasSlowed = IsLost && lead * lead < Slowed * Slowed * LargestLead * LargestLead;
            if (IsSearching || (unwrapper.Time < _nextSearch && !hasSlowed))
            {
                return false;
            }

            _nextSearch = unwrapper.Time + SearchInterval;
            if (IsLost || unwrapper.TakesLongWay)
            {
                StartSearch();
            }

            return IsSearching;
        }

        /// <summary>Takes a sample of the search, as corrected with no speed. Returns whether that has found the lost track.</summary>
        internal bool Search(double angle, double time, double field, double skew)
        {
            _searched++;
            if (!_finder.Add(angle, time, field))
            {
                if (!IsLost && _searched > LongestCheck)
                {
                    IsLost = true;
                    _notices.Add((int)RotaryNotice.TurnsMayBeMissed);
                }

                return false;
            }

            IsSearching = false;
            _nextSearch = time + SearchInterval;
            if (IsLost)
            {
                return TryResume(_finder.Speed, skew);
            }

            // The tracked speed has been an alias, so the turns are wrong. The next search finds the track again.
            if (Angles.Magnitude(_finder.Speed - _unwrapper.SureSpeed) * _finder.Interval > 180)
            {
                Lose();
            }

            return false;
        }

        private void StartSearch()
        {
            IsSearching = true;
            _searched = 0;
            _finder.Restart();
        }

        private bool TryResume(double speed, double skew)
        {
            // A magnet that is too fast can pass for a slower one by chance, but hardly twice in a row.
            _unwrapper.SetSpeed(speed);
            _seemsSlowed = IsTooFast && !_seemsSlowed && Angles.Magnitude(speed * skew) <= Slowed * LargestLead;
            if (_seemsSlowed)
            {
                StartSearch();
                return false;
            }

            JudgeSpeed(speed, skew);
            if (IsTooFast)
            {
                return false;
            }

            if (_hasTracked)
            {
                _notices.Add((int)RotaryNotice.TurnsMayBeMissed);
            }

            _hasTracked = true;
            IsLost = false;
            return true;
        }

        /// <summary>Sets <see cref="IsTooFast"/>, and reports it if that is news.</summary>
        private void JudgeSpeed(double speed, double skew)
        {
            double lead = speed * skew;
            double limit = IsTooFast ? Slowed * LargestLead : LargestLead;
            bool exceeds = lead > limit || lead < -limit;
            if (exceeds && !IsTooFast)
            {
                OverspeedRpm = Angles.RpmPerSpeed * Angles.Magnitude(speed);
                _notices.Add((int)RotaryNotice.TooFast);
            }

            IsTooFast = exceeds;
        }
    }
}
