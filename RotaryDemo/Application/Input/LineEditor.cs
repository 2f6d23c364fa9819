namespace RotaryDemo
{
    /// <summary>Collects typed bytes into lines, in fixed memory.</summary>
    public sealed class LineEditor
    {
        public const int LongestLine = 64;

        private const int Backspace = 0x08;
        private const int Delete = 0x7F;

        // Marks a byte that is no text. It takes a place in the line, so that backspace can remove it.
        private const char Noise = '\0';

        private readonly char[] _line = new char[LongestLine];
        private int _length;
        private bool _overflowed;

        /// <summary>Takes a byte. At the end of a line that is not blank it returns the command, and otherwise null.</summary>
        public Command Take(byte typed)
        {
            if (typed is (byte)'\r' or (byte)'\n')
            {
                return EndLine();
            }

            if (typed is Backspace or Delete)
            {
                _length -= _length > 0 ? 1 : 0;
            }
            else if (_length == LongestLine)
            {
                _overflowed = true;
            }
            else
            {
                _line[_length++] = Normalise(typed);
            }

            return null;
        }

        private static char Normalise(byte typed) =>
            typed == '\t' ? ' '
            : typed < ' ' || typed > '~' ? Noise
            : typed >= 'A' && typed <= 'Z' ? (char)(typed + ('a' - 'A'))
            : (char)typed;

        private Command EndLine()
        {
            bool noisy = false;
            bool blank = true;
            for (int i = 0; i < _length; i++)
            {
                noisy |= _line[i] == Noise;
                blank &= _line[i] == ' ';
            }

            Command command = _overflowed ? Command.Spoilt("line too long, discarded")
                : noisy ? Command.Spoilt("line with bytes that are not text, discarded; check the baud rate")
                : blank ? null
                : Command.Parse(new string(_line, 0, _length));
            _length = 0;
            _overflowed = false;
            return command;
        }
    }
}
