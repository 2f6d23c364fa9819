using System;

namespace RotaryDemo
{
    /// <summary>A typed line, as a name and its arguments in lower case.</summary>
    public sealed class Command
    {
        /// <summary>The reply to a name that nobody knows.</summary>
        internal const string Unknown = "error unknown command; 'help' lists them";

        private readonly string[] _words;

        private Command(string line, string[] words, int count, string problem)
        {
            Line = line;
            _words = words;
            ArgumentCount = count - 1;
            Problem = problem;
        }

        /// <summary>Why the line cannot be used, or null.</summary>
        public string Problem { get; }

        public string Name => _words[0];

        public int ArgumentCount { get; }

        internal string Line { get; }

        /// <summary>The argument at this index, or an empty string.</summary>
        public string Argument(int index) => index < ArgumentCount ? _words[index + 1] : string.Empty;

        /// <exception cref="ArgumentException">It has another number of arguments.</exception>
        public void Expect(int arguments, string form)
        {
            if (ArgumentCount != arguments)
            {
                throw Malformed(form);
            }
        }

        /// <exception cref="ArgumentException">It has some.</exception>
        public void ExpectNoArguments() => Expect(0, Name);

        /// <summary>Whether the one argument is the first of two choices.</summary>
        /// <exception cref="ArgumentException">It is neither.</exception>
        public bool IsFirstOf(string first, string second) =>
            ArgumentCount == 1 && (Argument(0) == first || Argument(0) == second)
                ? Argument(0) == first
                : throw Malformed(Name + " " + first + "|" + second);

        /// <summary>A whole number in decimal, or in hexadecimal after 0x.</summary>
        /// <exception cref="ArgumentException">It is no such number, or is out of range.</exception>
        public int Number(int index, int min, int max, string name)
        {
            string text = Argument(index);
            int radix = text.Length > 2 && text[0] == '0' && text[1] == 'x' ? 16 : 10;
            int value = 0;
            bool valid = text.Length > 0;
            for (int i = radix == 16 ? 2 : 0; valid && i < text.Length; i++)
            {
                char c = text[i];
                int digit = c is >= '0' and <= '9' ? c - '0' : c is >= 'a' and <= 'f' ? c - 'a' + 10 : radix;
                value = (value * radix) + digit;
                valid = digit < radix && value <= max;
            }

            return valid && value >= min
                ? value
                : throw new ArgumentException(name + " must be a whole number from " + min.ToString() + " to " + max.ToString());
        }

        /// <summary>A decimal number, which may have a sign and a point.</summary>
        /// <exception cref="ArgumentException">It is no such number, or is out of range.</exception>
        public double Real(int index, long min, long max, string name)
        {
            string text = Argument(index);
            int start = text.Length > 0 && text[0] is '-' or '+' ? 1 : 0;
            int point = text.IndexOf('.');
            double digits = 0;
            double unit = start == 1 && text[0] == '-' ? -1 : 1;
            bool valid = text.Length > start + (point < 0 ? 0 : 1);
            for (int i = start; valid && i < text.Length; i++)
            {
                if (i != point)
                {
                    valid = text[i] is >= '0' and <= '9';
                    digits = (10 * digits) + (text[i] - '0');
                    unit *= point >= 0 && i > point ? 10 : 1;
                }
            }

            double value = digits / unit;
            return valid && value >= min && value <= max
                ? value
                : throw new ArgumentException(name + " must be a number from " + min.ToString() + " to " + max.ToString());
        }

        internal static Command Spoilt(string problem) => new(null, new[] { string.Empty }, 1, problem);

        /// <summary>Null for a blank line.</summary>
        internal static Command Parse(string line)
        {
            string[] words = line.ToLower().Split(' ', '\t');
            int count = 0;
            foreach (string word in words)
            {
                if (word.Length > 0)
                {
                    words[count++] = word;
                }
            }

            return count == 0 ? null : new Command(line, words, count, null);
        }

        internal static ArgumentException Malformed(string form) => new("the form is '" + form + "'");
    }
}
