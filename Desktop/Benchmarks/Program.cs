using System.CommandLine;
using Mlx90393.Benchmarks;

var tables = new Dictionary<string, Action>
{
    ["mountings"] = BuildAccuracy.PrintMountings,
    ["builds"] = BuildAccuracy.PrintRandomBuilds,
    ["motion"] = MotionAccuracy.Print,
    ["ideal"] = IdealAccuracy.Print,
};
var table = new Argument<string[]>("tables") { Description = "Which tables to print.", DefaultValueFactory = _ => [.. tables.Keys] };
table.AcceptOnlyFromAmong([.. tables.Keys]);
var hours = new Argument<double>("hours") { Description = "Simulated hours, shared among the boards, buses and modes.", DefaultValueFactory = _ => 1 };
hours.Validators.Add(result =>
{
    if (result.Tokens is [var token] && !(double.TryParse(token.Value, out double value) && value is >= 0.1 and <= 10_000))
    {
        result.AddError("The hours must be a number from 0.1 to 10000.");
    }
});
var seed = new Option<int>("--seed") { Description = "Selects the faults and the noise.", DefaultValueFactory = _ => 1 };

var accuracy = new Command("accuracy", "The errors of the firmware's rows against the simulated shaft, beside the plain way's.") { table };
var rates = new Command("rates", "Angles a second, gaps and processor load at each board's pace, beside the plain way's.");
var targets = new Command("targets", "Each target for a real board, and what is measured. It fails if one is missed.");
var soak = new Command("soak", "A long run with faults and rough motion. It fails on any wrong row, late recovery or growth of memory.") { hours, seed };
accuracy.SetAction(given => Array.ForEach(given.GetRequiredValue(table), name => tables[name]()));
rates.SetAction(_ => Rates.Print());
targets.SetAction(_ => TargetTable.Print() ? 0 : 1);
soak.SetAction(given => Soak.Print(given.GetValue(hours), given.GetValue(seed)) ? 0 : 1);
return new RootCommand("Measures the firmware on the virtual board. Nothing here runs on hardware.") { accuracy, rates, targets, soak }.Parse(args).Invoke();
