using System.CommandLine;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

internal static class PlotCommand
{
    public static Command Create()
    {
        var log = new Argument<string>("LOG") { Description = "A recorded stream, from monitor, simulate, a terminal program or a spreadsheet." };
        var output = new Option<string>("--output", "-o") { Description = "The picture to write.", HelpName = "FILE.png", Required = true };
        var command = new Command("plot", "Draw a log's angle, speed, field and angle error, and print a summary.") { log, output };
        command.SetAction(result => Run(result.GetRequiredValue(log), result.GetRequiredValue(output), result.InvocationConfiguration.Output));
        return command;
    }

    private static void Run(string logPath, string picturePath, TextWriter output)
    {
        CheckPicturePath(picturePath);
        Log log = LogReader.Read(logPath);
        var error = ErrorReport.Of(log);
        File.WriteAllBytes(picturePath, Picture.Draw(log, error));
        Summary.Write(output, log, error);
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
