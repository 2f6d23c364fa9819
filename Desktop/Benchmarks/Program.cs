using System.CommandLine;
using Mlx90393.Benchmarks;

var hours = new Option<double>("--hours") { Description = "Simulated hours, shared among the boards, buses and modes.", DefaultValueFactory = _ => 24 };
hours.Validators.Add(result => Check(result, result.Tokens is [] || (double.TryParse(result.Tokens[0].Value, out double value) && value is >= 0.1 and <= 10_000), "0.1 to 10000"));
var seed = new Option<int>("--seed") { Description = "Selects the faults and the noise.", DefaultValueFactory = _ => 1 };
var cpu = new Option<int[]>("--cpu-us") { Description = "CPU time charged after each RM, in microseconds. Repeatable.", DefaultValueFactory = _ => [0, 500] };
cpu.Validators.Add(result => Check(result, result.Tokens.All(token => int.TryParse(token.Value, out int value) && value is >= 0 and <= 100_000), "0 to 100000"));

var accuracy = new Command("accuracy", "The worst errors of the firmware's rows against the simulated magnet.");
var rates = new Command("rates", "Samples a second, bus transfers and CPU load, in simulated time.") { cpu };
var soak = new Command("soak", "A long run with faults. It fails on any wrong row, late recovery or growth of memory.") { hours, seed };
accuracy.SetAction(_ => Accuracy.Print());
rates.SetAction(given => Rates.Print(given.GetRequiredValue(cpu)));
soak.SetAction(given => Soak.Print(given.GetValue(hours), given.GetValue(seed)) ? 0 : 1);
return new RootCommand("Measures the firmware on the virtual board. Nothing here runs on hardware.") { accuracy, rates, soak }.Parse(args).Invoke();

static void Check(System.CommandLine.Parsing.OptionResult result, bool valid, string range)
{
    if (!valid)
    {
        result.AddError($"{result.Option.Name} takes a number from {range}.");
    }
}
