using Mlx90393.Nano.Platform;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>A bus that insists on a script of transfers, and a clock for it. No simulator is involved.</summary>
    public sealed class ScriptedBus : IBus, IClock
    {
        private const int PollTime = 20;

        private string[] _script = new string[0];
        private long[] _times = new long[0];
        private int _next;
        private long _now;

        public bool IsSpi => false;

        public long Now => _now += PollTime;

        public int Resolution { get; set; } = 1;

        public int SleepStep { get; set; } = 1000;

        /// <summary>Sets what must come next, such as "3F>23 4F>nack": each command and its reply. The last script must be used up.</summary>
        public void Play(string script)
        {
            ExpectEnd();
            _script = script.Split(' ');
            _times = new long[_script.Length];
            _next = 0;
        }

        public void ExpectEnd() => Assert.AreEqual(_script.Length, _next, "Transfers are missing.");

        /// <summary>Microseconds from one transfer of the script to the next.</summary>
        public long GapAfter(int index) => _times[index + 1] - _times[index];

        public bool Transfer(byte[] command, byte[] reply)
        {
            Assert.IsTrue(_next < _script.Length, "The script ends before " + Hex.Format(command) + ".");
            _times[_next] = _now;
            string[] step = _script[_next++].Split('>');
            Assert.AreEqual(step[0], Hex.Format(command), "Transfer " + _next);
            if (step[1] == "nack")
            {
                return false;
            }

            Assert.AreEqual(step[1].Length / 2, reply.Length, "The length of the reply to " + step[0]);
            Hex.Parse(step[1]).CopyTo(reply, 0);
            return true;
        }

        public void Sleep(int milliseconds) => _now += 1000 * milliseconds;

        public void Dispose()
        {
        }
    }
}
