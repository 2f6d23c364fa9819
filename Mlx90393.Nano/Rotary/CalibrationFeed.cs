namespace Mlx90393.Nano.Rotary
{
    /// <summary>Hears that a calibration has ended, before the next sample is taken.</summary>
    internal delegate void CalibrationEndHandler(CalibrationRun run);

    /// <summary>Updates the pipeline while a calibration runs, and hands each of its samples to the run.</summary>
    internal sealed class CalibrationFeed
    {
        internal readonly CalibrationRun Run;

        private readonly Pipeline _pipeline;
        private readonly Shaft _shaft;
        private readonly CalibrationEndHandler _end;
        private readonly NoticeHandler _notify;

        // The run gets each sample one step late, so that the reading is already from its result when it is done.
        private Sample _sample;

        internal CalibrationFeed(CalibrationRun run, Pipeline pipeline, Shaft shaft, CalibrationEndHandler end, NoticeHandler notify)
        {
            Run = run;
            _pipeline = pipeline;
            _shaft = shaft;
            _end = end;
            _notify = notify;
        }

        /// <summary>Whether a sample has been taken for the run.</summary>
        internal bool HasStarted => _sample != null;

        /// <summary>As <see cref="Pipeline.Update()"/>.</summary>
        internal bool Update()
        {
            bool hasNews = _sample != null && Run.Take(_sample);
            if (Run.State != CalibrationState.Running)
            {
                _end(Run);
            }

            bool isDue = _pipeline.Update(this);
            _sample = _pipeline.Sample;
            if (hasNews)
            {
                Align(Run.Alignment);
                _notify(RotaryNotice.CalibrationChanged);
            }

            return isDue;
        }

        private void Align(Alignment alignment)
        {
            if (alignment != null)
            {
                _shaft.Orient(alignment.Direction, alignment.Zero);
                _shaft.PlaceNear(alignment.Middle);
            }
        }
    }
}
