namespace RotaryDemo
{
    /// <summary>Makes one line of a reply, or returns null past the last.</summary>
    internal delegate string LineMaker(int index);

    /// <summary>A long reply. Each line is made only when it is asked for, so that a sample can be taken between any two.</summary>
    internal sealed class Listing
    {
        private LineMaker[] _parts;
        private string _closingReply;
        private int _part;
        private int _line;

        internal bool IsOpen => _parts != null;

        internal static LineMaker Of(string[] lines) => index => index < lines.Length ? lines[index] : null;

        /// <summary>Returns null, as a command does whose closing reply comes later.</summary>
        internal string Open(string closingReply, params LineMaker[] parts)
        {
            _parts = parts;
            _closingReply = closingReply;
            _part = 0;
            _line = 0;
            return null;
        }

        internal string NextLine()
        {
            for (; _part < _parts.Length; _part++)
            {
                string line = _parts[_part](_line++);
                if (line != null)
                {
                    return line;
                }

                _line = 0;
            }

            _parts = null;
            return _closingReply;
        }
    }
}
