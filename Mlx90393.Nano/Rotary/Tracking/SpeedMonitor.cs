using Mlx90393.Nano.Sampling;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Says whether the unwrapper's speed can be trusted. At the start, after a guess and beyond the speed limit it cannot, and the track is lost
    /// until a <see cref="SpeedFinder"/> has found the speed. After a doubtful step the finder only checks it, and the readings go on.
    /// </summary>
    internal sealed class SpeedMonitor
    {
        // A magnet that hovers at the limit is reported once: it must first slow down to this share of it.
        private const double Slowed = 0.85;

        // In samples. The finder needs up to 7 for a steady spin. A check that takes far longer has failed.
        private const int UsualSearch = 8;
        private const int LongestCheck = 32;

        private readonly Unwrapper _unwrapper;
        private readonly NoticeQueue _notices;
        private readonly SpeedFinder _finder = new();
        private int _searched;
        private bool _hasTracked;

        internal SpeedMonitor(Unwrapper unwrapper, NoticeQueue notices)
        {
            _unwrapper = unwrapper;
            _notices = notices;
        }

        /// <summary>Whether the finder needs samples.</summary>
        internal bool IsSearching { get; private set; } = true;

        /// <summary>Whether the samples have no angle.</summary>
        internal bool IsLost { get; private set; } = true;

        internal bool IsTooFast { get; private set; }

        /// <summary>The speed that was last reported as too fast, without its sign.</summary>
        internal double OverspeedRpm { get; private set; }

        /// <summary>Whether the track is lost, but so newly that this says nothing about the magnet yet.</summary>
        internal bool IsStarting => IsLost && _searched < UsualSearch && !IsTooFast;

        /// <summary>The samples have been interrupted, so that their next one starts a search.</summary>
        internal void Lose()
        {
            IsLost = true;
            StartSearch();
        }

        /// <summary>Takes the last step, and its sample as corrected with no speed. Returns whether that has found the lost track.</summary>
        internal bool Add(Step step, double angle, double time, double field, double skew)
        {
            if (!IsLost)
            {
                Judge(step, skew);
            }

            _searched++;
            if (!_finder.Add(angle, time, field, skew))
            {
                if (!IsLost && _searched > LongestCheck)
                {
                    IsLost = true;
                    _notices.Add((int)RotaryNotice.TurnsMayBeMissed);
                }

                return false;
            }

            if (IsLost)
            {
                return TryResume(_finder.Speed, skew);
            }

            Confirm(_finder.Speed);
            return false;
        }

        private void Judge(Step step, double skew)
        {
            if (ExceedsLimit(_unwrapper.SureSpeed, skew) || step == Step.Guessed)
            {
                Lose();
            }
            else if (!IsSearching)
            {
                StartSearch();
            }
        }

        private void StartSearch()
        {
            IsSearching = true;
            _searched = 0;
            _finder.Restart();
        }

        // A jolt can fit a wrong speed by chance, so a speed that differs is not believed before it has been found again.
        private void Confirm(double speed)
        {
            IsSearching = false;
            if (Angles.Magnitude(speed - _unwrapper.SureSpeed) * _finder.Interval > 180)
            {
                Lose();
            }
        }

        private bool TryResume(double speed, double skew)
        {
            _unwrapper.SetSpeed(speed);
            if (ExceedsLimit(speed, skew))
            {
                return false;
            }

            if (_hasTracked)
            {
                _notices.Add((int)RotaryNotice.TurnsMayBeMissed);
            }

            _hasTracked = true;
            IsLost = false;
            IsSearching = false;
            return true;
        }

        /// <summary>Also reports it, if that is news.</summary>
        private bool ExceedsLimit(double speed, double skew)
        {
            bool wasTooFast = IsTooFast;
            speed = Angles.Magnitude(speed);
            IsTooFast = speed * skew > (wasTooFast ? Slowed : 1) * Unwrapper.LargestLead;
            if (IsTooFast && !wasTooFast)
            {
                OverspeedRpm = Angles.RpmPerSpeed * speed;
                _notices.Add((int)RotaryNotice.TooFast);
            }

            return IsTooFast;
        }
    }
}
