using System.CommandLine;
using Mlx90393.NanoClr;

var nanoclr = new Option<string>("--nanoclr")
{
    Description = "The nanoclr tool. Also read from the NANOCLR environment variable.",
    DefaultValueFactory = _ => Environment.GetEnvironmentVariable("NANOCLR") is { Length: > 0 } path ? path : "nanoclr",
    Recursive = true,
};
var timeout = new Option<int>("--timeout")
{
    Description = "Seconds that nanoclr may run. Reaching the limit is a failure.",
    DefaultValueFactory = _ => 300,
    Recursive = true,
};
timeout.Validators.Add(result =>
{
    if (result.Tokens is [var token] && !(int.TryParse(token.Value, out int seconds) && seconds is >= 1 and <= 86400))
    {
        result.AddError("--timeout takes whole seconds, from 1 to 86400.");
    }
});
var virtualBoard = new Option<bool>("--virtual-board") { Description = "Put the virtual board in the place of the device libraries." };
var parts = new Option<string[]>("--part") { Description = "Run only this part of the tests. Repeatable.", DefaultValueFactory = _ => TestRun.Parts }
    .AcceptOnlyFromAmong([.. TestRun.Parts, "BringUp"]);
var program = new Argument<FileInfo>("program") { Description = "An .nfproj to build, or a .bin image." }.AcceptExistingOnly();
var lines = new Option<uint?>("--lines") { Description = "Stop after this many lines, for a program that never ends." };

var test = new Command("test", "Run Mlx90393.Nano.Tests under nanoFramework's launcher.") { parts, virtualBoard };
var firmware = new Command("firmware", "Load each board's image, then run it on the virtual board and check its angles and its console.");
var profile = new Command("profile", "Count the instructions and allocations of a sample. Needs valgrind.");
var run = new Command("run", "Run any program and show what it prints.") { program, virtualBoard, lines };

Handle(test, (given, interpreter, cancellation) => TestRun.RunAsync(interpreter, given.GetRequiredValue(parts), given.GetValue(virtualBoard), cancellation));
Handle(firmware, (_, interpreter, cancellation) => FirmwareRun.RunAsync(interpreter, cancellation));
Handle(profile, (_, interpreter, cancellation) => ProfileRun.RunAsync(interpreter, cancellation));
Handle(run, (given, interpreter, cancellation) =>
    ProgramRun.RunAsync(interpreter, given.GetRequiredValue(program), given.GetValue(virtualBoard), given.GetValue(lines), cancellation));

return await new RootCommand("Builds against the real packages and runs the result on nanoCLR.") { nanoclr, timeout, test, firmware, profile, run }
    .Parse(args).InvokeAsync();

void Handle(Command command, Func<ParseResult, Interpreter, CancellationToken, Task> action) =>
    command.SetAction(async (given, cancellation) =>
    {
        try
        {
            await action(given, new Interpreter(given.GetRequiredValue(nanoclr), TimeSpan.FromSeconds(given.GetValue(timeout))), cancellation);
            return 0;
        }
        catch (FailureException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
    });
