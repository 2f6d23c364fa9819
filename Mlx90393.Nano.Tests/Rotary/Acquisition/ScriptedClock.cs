using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>A fine clock that moves on by each of some steps in turn, one for each reading. It keeps to the last step.</summary>
    internal sealed class ScriptedClock : IClock
    {
        private readonly int[] _steps;
        private int _next;
        private long _now;

        internal ScriptedClock(params int[] steps) => _steps = steps;

        public long Now => _now += _steps[_next < _steps.Length - 1 ? _next++ : _next];

        public int Resolution => 1;

        public int SleepStep => 1000;

        public void Sleep(int milliseconds) => _now += 1000 * milliseconds;
    }
}
