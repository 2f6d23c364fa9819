using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>A short press is 'zero'. A long one is 'calibrate', and 'save' if that succeeds. During a calibration, either is 'cancel'.</summary>
    internal sealed class RotaryButton
    {
        private readonly RotaryEncoder _encoder;
        private bool _awaitsCalibration;
        private CalibrationRun _earlierRun;

        internal RotaryButton(RotaryEncoder encoder) => _encoder = encoder;

        internal string Translate(Press press) => press != Press.None ? TakePress(press) : _awaitsCalibration ? FollowCalibration() : null;

        private string TakePress(Press press)
        {
            _earlierRun = _encoder.CalibrationRun;
            string line = _earlierRun is { State: CalibrationState.Running } ? "cancel" : press == Press.Long ? "calibrate" : "zero";
            _awaitsCalibration = line == "calibrate";
            return line;
        }

        private string FollowCalibration()
        {
            // If 'calibrate' was refused, the encoder still shows the run before it.
            CalibrationRun run = _encoder.CalibrationRun;
            bool started = run != _earlierRun;
            _awaitsCalibration = started && run.State == CalibrationState.Running;
            return started && run.State == CalibrationState.Done ? "save" : null;
        }
    }
}
