using System.CommandLine;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

internal static class PlotCommand
{
    public static Command Create()
    {
        var log = new Argument<string>("LOG") { Description = "A recorded stream, from monitor, simulate, a terminal program or a spreadsheet." };
        var output = new Option<string>("--output", "-o") { Description = "The picture to write.", HelpName = "FILE.png", Required = true };
        var command = new Command("plot", "Draw a log of a shaft, a field, a slider or a stick, and print a summary.") { log, output };
        string[] uses = [.. StreamFormat.All.Select(format => format.Name)];
        var sense = new OptionList(command).Value(
            "--sense",
            "USE",
            $"Which rows to draw from a log that has several kinds: {OptionList.Either(uses)}. The commonest unless given.",
            OptionList.Either(uses),
            text => Array.IndexOf(uses, text.ToLowerInvariant()) is >= 0 and int index ? index : (int?)null);
        command.SetAction(result => Run(
            result.GetRequiredValue(log),
            result.GetValue(sense) is { } index ? StreamFormat.All[index] : null,
            result.GetRequiredValue(output),
            result.InvocationConfiguration.Output));
        return command;
    }

    private static void Run(string logPath, StreamFormat? format, string picturePath, TextWriter output)
    {
        CheckPicturePath(picturePath);
        LogFile file = LogReader.ReadAll(logPath);
        format ??= file.Uses.MaxBy(use => use.Value.Count).Key;
        var report = IReport.Of(file.Uses.GetValueOrDefault(format)
            ?? throw new UserException($"{logPath} has no rows of sense {format.Name}, only of {string.Join(" and ", file.Uses.Keys.Select(use => use.Name))}."));
        File.WriteAllBytes(picturePath, report.Draw());
        var summary = new Summary(output);
        report.Summarize(summary);
        summary.LeftOut(file, format);
    }

    // An earlier picture is replaced, since it can be drawn again. Anything else might be the only copy of a log.
    private static void CheckPicturePath(string path)
    {
        if (!path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw new UserException($"The picture's name must end in .png, and \"{path}\" does not.");
        }

        var file = new FileInfo(path);
        if (file.Directory is { Exists: false })
        {
            throw new UserException($"There is no folder {file.DirectoryName} to write the picture in.");
        }

        if (Directory.Exists(path) || (file is { Exists: true, Length: > 0 } && !IsPng(file)))
        {
            throw new UserException($"{path} exists and is not a picture, so it is left alone. Choose another name.");
        }
    }

    private static bool IsPng(FileInfo file)
    {
        using var reader = new BinaryReader(file.OpenRead());
        return reader.ReadBytes(4) is [0x89, (byte)'P', (byte)'N', (byte)'G'];
    }
}
