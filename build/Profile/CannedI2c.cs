using System;

namespace Profile
{
    /// <summary>
    /// What a call of I2cDevice costs, without the hardware: two spans passed by value, a lock, and a struct for the result.
    /// The real class cannot be used, because its native half throws on nanoCLR.
    /// </summary>
    internal sealed class CannedI2c
    {
        private readonly object _gate = new();

        internal Outcome WriteRead(SpanByte command, SpanByte reply)
        {
            lock (_gate)
            {
                return Native(command, reply);
            }
        }

        private static Outcome Native(SpanByte command, SpanByte reply) => new(true);

        internal readonly struct Outcome
        {
            internal Outcome(bool completed) => Completed = completed;

            internal bool Completed { get; }
        }
    }
}
