namespace VirtualBoard.Witness
{
    /// <summary>The console session of the "firmware" command. The typist on nanoCLR and the judge on the PC both compile this file.</summary>
    internal static class ConsoleScript
    {
        /// <summary>The typing starts after this many lines, so that the plain stream is judged first.</summary>
        public const int LinesBefore = 350;

        /// <summary>What is typed, and a regular expression for all the messages up to and including its closing reply.</summary>
        public static readonly string[][] Steps =
        {
            new[] { "help\r\n", @"# reg ADDRESS.*# ok help$" },
            new[] { "  INFO \r", @"# temperature: \d\d\.\d C.*# registers: 0x00\wC 0x0000 0x0\w\w4.*# free heap: \d+ bytes\n# ok info$" },
            new[] { "zerp\bo\n", "# ok zero$" },
            new[] { "direction cw\n", "# ok direction cw$" },
            new[] { "filter 3\n", "# ok filter 3$" },
            new[] { "rate 0x32\n", "# ok rate 50 Hz" },
            new[] { "stream off\n", "# ok stream off$" },
            new[] { "reg 0x1F 0xBEEF\n", "# ok reg 0x1F = 0xBEEF$" },
            new[] { "reg 0x24 1\n", "# error reg: " },
            new[] { "filter 8\n", "# error filter: " },
            new[] { "rate 99999999999999999999\n", "# error rate: " },
            new[] { "mode\n", "# error mode: " },
            new[] { "spin\n", "# error unknown command" },
            new[] { "\u00FF\u0001zero\n", "# error " },
            new[] { new string('x', 300) + "\n", "# error " },
            new[] { "cancel\n", "# error cancel: " },
            new[] { "defaults\n", "# ok defaults" },

            // The simulated sensor has no offset and no mismatch, so the fit must find none.
            new[] { "calibrate\n", @"# ok calibrated: residual 0\.\d+ deg, offsets -?\d?\d\.\d and -?\d?\d\.\d uT, gain ratio (0\.99|1\.00)" },
            new[] { "save\n", "# ok saved$" },
            new[] { "mode burst\n", "# ok mode burst$" },
            new[] { "info\n", @"# mode: burst\n.*# record: valid\n.*# faults: 0\n.*# ok info$" },
        };

        public static bool IsClosingReply(string line) => Begins(line, "# ok") || Begins(line, "# error");

        // The desktop's StartsWith depends on the culture, and nanoFramework has no overload to say otherwise.
        private static bool Begins(string line, string start) => line.Length >= start.Length && line.Substring(0, start.Length) == start;
    }
}
