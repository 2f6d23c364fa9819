namespace RotaryDemo
{
    /// <summary>
    /// A long press starts a stick's quick calibration. Five short ones take the centre, and the ends at +x, +y, -x and -y.
    /// Then it is fitted and saved. Any other press during a calibration cancels it.
    /// </summary>
    internal sealed class StickButton
    {
        private const int QuickPoints = 5;

        private Stage _stage;

        private enum Stage
        {
            Idle,
            TakingPoints,
            Fitted,
        }

        internal string Translate(Press press, bool isCalibrating, int points)
        {
            Stage stage = _stage;
            _stage = Stage.Idle;
            if (stage == Stage.Fitted)
            {
                // A fit that is refused leaves the calibration running.
                return isCalibrating ? "cancel" : "save";
            }

            if (!isCalibrating)
            {
                _stage = press == Press.Long ? Stage.TakingPoints : Stage.Idle;
                return press == Press.Long ? "calibrate points" : null;
            }

            if (stage == Stage.Idle || press == Press.Long)
            {
                return press == Press.None ? null : "cancel";
            }

            _stage = points < QuickPoints ? Stage.TakingPoints : Stage.Fitted;
            return points >= QuickPoints ? "done" : press == Press.Short ? PointAfter(points) : null;
        }

        private static string PointAfter(int points) => points switch
        {
            0 => "point 0 0",
            1 => "point 1 0",
            2 => "point 0 1",
            3 => "point -1 0",
            _ => "point 0 -1",
        };
    }
}
