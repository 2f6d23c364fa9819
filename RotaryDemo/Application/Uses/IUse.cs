namespace RotaryDemo
{
    /// <summary>One thing that the firmware can measure: its header, its row and its commands. <see cref="UseSelector"/> lists them.</summary>
    internal interface IUse
    {
        string Header { get; }

        /// <summary>Where <see cref="FormatRow"/> writes.</summary>
        RowText Row { get; }

        /// <summary>The instant of the latest reading, in milliseconds.</summary>
        long Time { get; }

        /// <summary>Whether a calibration is running, which needs every sample.</summary>
        bool IsCalibrating { get; }

        /// <summary>Its lines of <c>help</c>: at most 8, of 78 characters.</summary>
        string[] Help { get; }

        /// <summary>Waits for one sample, and returns its <see cref="Time"/> if a row is due, or else <see cref="Reporter.NoRow"/>.</summary>
        long Update();

        /// <summary>Writes the latest reading, whose <see cref="Time"/> the caller has already. Returns where the row starts.</summary>
        int FormatRow(long time);

        /// <summary>One of its lines of <c>info</c>, or null past the last.</summary>
        string InfoLine(int index);

        /// <summary>Whether a command should wait a moment, so that a script need not: for the magnet to rest, or for a fit to end.</summary>
        bool IsTooEarly(Command command);

        /// <summary>Whether a command works on a position, and there is none.</summary>
        bool LacksPositionFor(Command command);

        /// <summary>Returns the closing reply, null if that comes later, or <see cref="Command.Unknown"/>.</summary>
        string Run(Command command);

        /// <summary>The command that the button types, or null. It is asked also while there is no press, so that one can type several.</summary>
        string TranslatePress(Press press);

        /// <summary>Undoes its commands, and ends any calibration.</summary>
        void RestoreDefaults();
    }
}
