namespace VirtualBoard.Witness
{
    /// <summary>The console session of the "firmware" command. The typist on nanoCLR and the judge on the PC both compile this file.</summary>
    internal static class ConsoleScript
    {
        /// <summary>The typing starts after this many lines, so that the plain stream is judged first.</summary>
        public const int LinesBefore = 350;

        public const string Turning = "turning";

        /// <summary>
        /// What is typed, and a regular expression for all the messages up to and including its closing reply, with the row of a 'read'.
        /// A third entry first changes the field: to X, Y and Z in microtesla, or back to <see cref="Turning"/>.
        /// </summary>
        public static readonly string[][] Steps =
        {
            new[] { "help\r\n", @"# reg ADDRESS.*# ok help$" },
            new[] { "  INFO \r", @"# temperature: \d\d\.\d C.*# registers: 0x00\wC 0x0000 0x0\w\w4.*# free heap: \d+ bytes\n# ok info$" },
            new[] { "zerp\bo\n", "# ok zero$" },
            new[] { "position -725.5\n", @"# ok position -725\.50 deg$" },
            new[] { "hysteresis 0.25\n", @"# ok hysteresis 0\.25 deg$" },
            new[] { "limits 1.5 8 45.25\n", @"# ok limits 1\.500 8\.000 45\.250 mT$" },
            new[] { "limits 9 8 7\n", "# error limits: " },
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
            new[] { "point 90\n", "# error point: " },
            new[] { "calibrate points\n", "# ok calibrate points" },
            new[] { "done\n", "# error done: " },
            new[] { "cancel\n", "# ok cancel$" },

            // A busy PC can delay the interpreter at any moment, which fails the two steps that are judged by time.
            new[] { "check\n", @"# pace: .*# sensor: pass.*# registers: pass.*# HR: done.*# restore: pass[^\n]*\n# (ok check(, but with a warning: magnet)?|error check: failed: (clock|INT|clock, INT))$" },
            new[] { "reg 0x1F\n", "# ok reg 0x1F = 0xBEEF$" },
            new[] { "reg 0x1F 0\n", "# ok reg 0x1F = 0x0000$" },
            new[] { "defaults\n", "# ok defaults" },

            // The field, with checksums both ways.
            new[] { "checksum on\n", @"# ok checksum on\*0B$" },
            new[] { "sense field*2C\n", @"# ok sense field\*..$" },
            new[] { "gain 3*00\n", "# error line with a wrong checksum" },
            new[] { "gain 7\n", "# ok gain 7", "-275 1987 500" },
            new[] { "regs\n", @"GAIN_SEL=7 .*DIG_FILT=5.*# XY: range \d+ uT, step 0\.600 uT.*# ok regs\*..$" },
            new[] { "read\n", @"\d+,-2[5-9]\d\.\d\d,(19[6-9]|200)\d\.\d\d,[45]\d\d\.\d\d,\d\d\.\d,7,ok\*..\n# ok read\*..$" },
            new[] { "checksum off\n", "# ok checksum off$" },

            // A dipole slides past at 8 mm. Each 'help' gives the samples time to show a move.
            new[] { "sense linear\n", "# ok sense linear$" },
            new[] { "calibrate points\n", "# ok calibrate points" },
            new[] { "help\n", "# ok help$", "-5303 0 1768" },
            new[] { "point -8\n", "# ok point 1: " },
            new[] { "help\n", "# ok help$", "-8587 0 10018" },
            new[] { "point -4\n", "# ok point 2: " },
            new[] { "help\n", "# ok help$", "0 0 20000" },
            new[] { "point 0\n", "# ok point 3: " },
            new[] { "help\n", "# ok help$", "8587 0 10018" },
            new[] { "point 4\n", "# ok point 4: " },
            new[] { "help\n", "# ok help$", "5303 0 1768" },
            new[] { "point 8\n", "# ok point 5: " },
            new[] { "done\n", "# ok calibrated: " },
            new[] { "help\n", "# ok help$", "7427 0 15070" },
            new[] { "read\n", @"\d+,2\.[3-6]\d\d,\d+\.\d\d,\d,ok\n# ok read$" },
            new[] { "save\n", "# ok saved$" },

            // The same dipole tilts by 25°.
            new[] { "sense joystick\n", "# ok sense joystick$" },
            new[] { "calibrate points\n", "# ok calibrate points" },
            new[] { "help\n", "# ok help$", "0 0 20000" },
            new[] { "point 0 0\n", "# ok point 1: " },
            new[] { "help\n", "# ok help$", "-4226 0 18126" },
            new[] { "point 1 0\n", "# ok point 2: " },
            new[] { "help\n", "# ok help$", "0 -4226 18126" },
            new[] { "point 0 1\n", "# ok point 3: " },
            new[] { "help\n", "# ok help$", "4226 0 18126" },
            new[] { "point -1 0\n", "# ok point 4: " },
            new[] { "help\n", "# ok help$", "0 4226 18126" },
            new[] { "point 0 -1\n", "# ok point 5: " },
            new[] { "done\n", "# ok calibrated: " },
            new[] { "deadzone 0\n", @"# ok deadzone 0\.000$" },
            new[] { "help\n", "# ok help$", "2368 -1507 19196" },
            new[] { "read\n", @"\d+,-0\.5[2-7]\d,0\.3[2-7]\d,0,\d+\.\d\d,\d,ok\n# ok read$" },
            new[] { "save\n", "# error save: .*save force" },
            new[] { "save force\n", "# ok saved$" },
            new[] { "sense rotary\n", "# ok sense rotary$", Turning },
            new[] { "near 720\n", @"# ok near 720\.00 deg$" },

            // The same delays spoil a calibration against time, so either verdict of the fit will do.
            new[] { "calibrate spin\n", "# calibrating 50%.*# (ok calibrated|error calibrate): " },
            new[] { "defaults\n", "# ok defaults" },

            // The simulated sensor has no offset and no mismatch, so the fit must find none.
            new[] { "calibrate\n", @"# ok calibrated: residual 0\.\d+ deg, estimated error 0\.\d+ deg, offsets -?\d?\d\.\d and -?\d?\d\.\d uT, gain ratio (0\.99|1\.00)" },
            new[] { "save force\n", "# ok saved$" },

            // Only a quick and idle PC keeps up with a burst. On any other, the firmware goes back to single measurements.
            new[] { "mode burst\n", "# ok mode burst$" },
            new[] { "info\n", @"# mode: (burst|single)\n.*# record: valid\n.*# faults: 0\n.*# ok info$" },
        };

        public static bool IsClosingReply(string line) => Begins(line, "# ok") || Begins(line, "# error");

        // The desktop's StartsWith depends on the culture, and nanoFramework has no overload to say otherwise.
        private static bool Begins(string line, string start) => line.Length >= start.Length && line.Substring(0, start.Length) == start;
    }
}
