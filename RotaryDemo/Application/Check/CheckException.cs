using System;

namespace RotaryDemo
{
    /// <summary>The chip failed a command that the check sent without the driver.</summary>
    internal sealed class CheckException : Exception
    {
        internal CheckException(string message)
            : base(message)
        {
        }
    }
}
