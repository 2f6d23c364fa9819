using System.Collections;

namespace RotaryDemo
{
    public delegate void LinePrinter(string line);

    /// <summary>The findings of one check, by name. Each is printed as it comes, so a check that hangs shows where.</summary>
    public sealed class CheckReport
    {
        private readonly LinePrinter _print;
        private readonly ArrayList _names = new();
        private readonly ArrayList _findings = new();

        internal CheckReport(LinePrinter print) => _print = print;

        /// <summary>The names of the steps that failed, or null.</summary>
        public string Failures { get; private set; }

        /// <summary>The names of the steps that gave a warning, or null.</summary>
        public string Warnings { get; private set; }

        /// <summary>The finding of a step, or null if the check did not get that far.</summary>
        public Finding Find(string name)
        {
            int index = _names.IndexOf(name);
            return index < 0 ? null : (Finding)_findings[index];
        }

        internal void Add(string name, Finding finding)
        {
            _names.Add(name);
            _findings.Add(finding);
            if (finding.Verdict == Verdict.Failed)
            {
                Failures = Join(Failures, name);
            }
            else if (finding.Verdict == Verdict.Warned)
            {
                Warnings = Join(Warnings, name);
            }

            _print(name + ": " + finding.Text);
        }

        private static string Join(string names, string name) => names == null ? name : names + ", " + name;
    }
}
