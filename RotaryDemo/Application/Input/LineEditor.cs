using System.Text;

namespace RotaryDemo
{
    /// <summary>Collects typed bytes into lines, in fixed memory.</summary>
    public sealed class LineEditor
    {
        public const int LongestLine = 64;

        private const int Backspace = 0x08;
        private const int Delete = 0x7F;

        // The bytes as they were typed, which is what a checksum covers.
        private readonly byte[] _line = new byte[LongestLine];
        private int _length;
        private bool _isTooLong;

        /// <summary>Takes a byte. At the end of a line that is not blank it returns the command, and otherwise null.</summary>
        public Command Take(byte typed)
        {
            if (typed is (byte)'\r' or (byte)'\n')
            {
                Command command = _isTooLong ? Command.Spoilt("line too long, discarded") : Parse(_line, _length);
                Clear();
                return command;
            }

            if (typed is Backspace or Delete)
            {
                _length -= _length > 0 ? 1 : 0;
            }
            else if (_length == LongestLine)
            {
                _isTooLong = true;
            }
            else
            {
                _line[_length++] = typed;
            }

            return null;
        }

        internal void Clear()
        {
            _length = 0;
            _isTooLong = false;
        }

        private static Command Parse(byte[] line, int length)
        {
            for (int i = 0; i < length; i++)
            {
                if (line[i] is (< (byte)' ' and not (byte)'\t') or > (byte)'~')
                {
                    return Command.Spoilt("line with bytes that are not text, discarded; check the baud rate");
                }
            }

            while (length > 0 && line[length - 1] <= ' ')
            {
                length--;
            }

            if (Checksum.IsPresent(line, length))
            {
                if (!Checksum.Verify(line, length))
                {
                    return Command.Spoilt("line with a wrong checksum, discarded");
                }

                length -= Checksum.Length;
            }

            return length == 0 ? null : Command.Parse(Encoding.UTF8.GetString(line, 0, length));
        }
    }
}
