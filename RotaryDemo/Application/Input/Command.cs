using System;

namespace RotaryDemo
{
    /// <summary>A typed line, as a name and its arguments in lower case.</summary>
    public sealed class Command
    {
        private readonly string[] _words;

        private Command(string[] words, int count, string problem)
        {
            _words = words;
            ArgumentCount = count - 1;
            Problem = problem;
        }

        /// <summary>Why the line cannot be used, or null.</summary>
        public string Problem { get; }

        public string Name => _words[0];

        public int ArgumentCount { get; }

        /// <summary>The argument at this index, or an empty string.</summary>
        public string Argument(int index) => index < ArgumentCount ? _words[index + 1] : string.Empty;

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

        internal static Command Spoilt(string problem) => new(new[] { string.Empty }, 1, problem);

        internal static Command Parse(string line)
        {
            string[] words = line.Split(' ');
            int count = 0;
            foreach (string word in words)
            {
                if (word.Length > 0)
                {
                    words[count++] = word;
                }
            }

            return new Command(words, count, null);
        }
    }
}
