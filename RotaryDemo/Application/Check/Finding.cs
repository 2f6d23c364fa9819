namespace RotaryDemo
{
    internal delegate Finding Step();

    public enum Verdict
    {
        /// <summary>A figure or a behaviour that cannot be wrong.</summary>
        Reported,
        Passed,
        Failed,
        Skipped,

        /// <summary>The sensor works, but the user should know.</summary>
        Warned,
    }

    /// <summary>The result of one step of <see cref="SelfCheck"/>.</summary>
    public sealed class Finding
    {
        private Finding(Verdict verdict, string text)
        {
            Verdict = verdict;
            Text = text;
        }

        public Verdict Verdict { get; }

        /// <summary>The verdict and its details, as printed.</summary>
        public string Text { get; }

        internal static Finding Report(string text) => new(Verdict.Reported, text);

        internal static Finding Pass(string text) => new(Verdict.Passed, "pass, " + text);

        internal static Finding Warn(string text) => new(Verdict.Warned, "WARNING, " + text);

        internal static Finding Fail(string text) => new(Verdict.Failed, "FAIL, " + text);

        internal static Finding Skip(string reason) => new(Verdict.Skipped, "skipped, " + reason);
    }
}
