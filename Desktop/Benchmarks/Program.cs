using System.CommandLine;
using Mlx90393.Benchmarks;
using Mlx90393.Benchmarks.Docs;

var tables = new Dictionary<string, Action>
{
    ["mountings"] = BuildAccuracy.PrintMountings,
    ["heat"] = BuildAccuracy.PrintHeat,
    ["builds"] = BuildAccuracy.PrintRandomBuilds,
    ["runs"] = CalibrationRuns.Print,
    ["motion"] = MotionAccuracy.Print,
    ["rough"] = RoughAccuracy.Print,
    ["ideal"] = IdealAccuracy.Print,
    ["sliders"] = PositionAccuracy.PrintSliders,
    ["sticks"] = PositionAccuracy.PrintSticks,
};
var table = new Argument<string[]>("tables") { Description = "Which tables to print.", DefaultValueFactory = _ => [.. tables.Keys] };
table.AcceptOnlyFromAmong([.. tables.Keys]);
var hours = new Option<double>("--hours") { Description = "Simulated hours, shared among the boards, buses and modes.", DefaultValueFactory = _ => 24 };
hours.Validators.Add(result => Check(result, result.Tokens is [] || (double.TryParse(result.Tokens[0].Value, out double value) && value is >= 0.1 and <= 10_000), "0.1 to 10000"));
var cpu = new Option<int[]>("--cpu-us") { Description = "For the chip's limit: microseconds charged after each RM. Repeatable.", DefaultValueFactory = _ => [0] };
cpu.Validators.Add(result => Check(result, result.Tokens.All(token => int.TryParse(token.Value, out int value) && value is >= 0 and <= 100_000), "0 to 100000"));
var seed = new Option<int>("--seed") { Description = "Selects the faults and the noise.", DefaultValueFactory = _ => 1 };
var check = new Option<bool>("--check") { Description = "Change nothing, and fail if a table is stale." };

var accuracy = new Command("accuracy", "The errors of the firmware's rows against the simulated shaft, beside the plain way's.") { table };
var rates = new Command("rates", "Rows a second, gaps and processor load at each board's pace, beside the plain way's.") { cpu };
var targets = new Command("targets", "Each target for a real board, and what is measured. It fails if one is missed.");
var soak = new Command("soak", "A long run with faults and rough motion. It fails on any wrong row, late recovery or growth of memory.") { hours, seed };
var docs = new Command("docs", "Rewrites the tables of the README and the manual.") { check };
accuracy.SetAction(given => Array.ForEach(given.GetRequiredValue(table), name => tables[name]()));
rates.SetAction(given => Rates.Print(given.GetRequiredValue(cpu)));
targets.SetAction(_ => TargetTable.Print() ? 0 : 1);
soak.SetAction(given => Soak.Print(given.GetValue(hours), given.GetValue(seed)) ? 0 : 1);
docs.SetAction(given => DocsCommand.Run(given.GetValue(check)) ? 0 : 1);
return new RootCommand("Measures the firmware on the virtual board. Nothing here runs on hardware.") { accuracy, rates, targets, soak, docs }.Parse(args).Invoke();

static void Check(System.CommandLine.Parsing.OptionResult result, bool valid, string range)
{
    if (!valid)
    {
        result.AddError($"{result.Option.Name} takes a number from {range}.");
    }
}
