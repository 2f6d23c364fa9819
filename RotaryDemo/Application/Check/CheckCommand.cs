using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>The console's <c>check</c>: a <see cref="SelfCheck"/> and the stream's rate, as a block to paste into a bug report.</summary>
    internal sealed class CheckCommand
    {
        private readonly SelfCheck _check;
        private readonly LinePrinter _print;

        /// <summary>The printer must hand each line to the UART at once, because the check keeps the thread for seconds.</summary>
        internal CheckCommand(SelfCheck check, LinePrinter print)
        {
            _check = check;
            _print = print;
        }

        /// <summary>Returns the closing reply.</summary>
        internal string Run(double achievedRate, int setRate)
        {
            _print("checking: keep the magnet still for a few seconds");
            _print("rate: " + Words.Number(achievedRate, 1) + " Hz achieved, " + (setRate == RotaryEncoder.MaxRate ? "max" : setRate.ToString()) + " set");
            CheckReport report = _check.Run(_print);
            return report.Failures != null ? "error check: failed: " + report.Failures
                : report.Warnings != null ? "ok check, but with a warning: " + report.Warnings
                : "ok check";
        }
    }
}
