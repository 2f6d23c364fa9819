using System.Text;
using Mlx90393.Cli.Monitoring.Rehearsal;
using Spectre.Console;

namespace Mlx90393.Cli.Monitoring;

/// <summary>Runs the dashboard on the terminal's alternate screen, and gives the terminal back as it was.</summary>
internal sealed class LiveView(Session session, MagnetKeys? keys, IAnsiConsole console)
{
    private const int LongestCommand = 200;
    private const int LinesPerPage = 5;

    private static readonly TimeSpan FrameInterval = TimeSpan.FromMilliseconds(50);

    private Prompt _prompt = new("");
    private bool _hasQuit;

    /// <summary>Whether a typed line is meant for the tool, and not for the firmware.</summary>
    public static bool IsQuit(string command) => command.Trim().ToLowerInvariant() is "quit" or "exit";

    /// <summary>The view, or null if the output is not a terminal that can show it.</summary>
    public static LiveView? Create(Session session, MagnetKeys? keys)
    {
        if (Console.IsOutputRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return null;
        }

        // Spectre knows terminals by name and misses some, and would change its ways under the variables of a CI system.
        Console.OutputEncoding = new UTF8Encoding();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        return console.Profile.Capabilities is { Ansi: true, AlternateBuffer: true } ? new LiveView(session, keys, console) : null;
    }

    /// <summary>Draws until the user quits or the session has ended.</summary>
    public void Run(Task reading) => console.AlternateScreen(() =>
    {
        console.Cursor.Hide();
        try
        {
            while (!_hasQuit && Task.WaitAny([reading], FrameInterval) < 0)
            {
                while (!Console.IsInputRedirected && Console.KeyAvailable)
                {
                    Press(Console.ReadKey(intercept: true));
                }

                (int width, int height) = (console.Profile.Width, console.Profile.Height);
                console.Write(new Frame(Dashboard.Draw(session.Name, session.State, _prompt, keys?.Hint, width, height), height));
            }
        }
        finally
        {
            console.Cursor.Show();
        }
    });

    private void Press(ConsoleKeyInfo key)
    {
        if (keys is not null && keys.Press(key))
        {
            return;
        }

        string typed = _prompt.Typed;
        bool isCommand = key.Key == ConsoleKey.Enter && typed.Trim() != "";
        if (isCommand && IsQuit(typed))
        {
            _hasQuit = true;
        }
        else if (isCommand)
        {
            session.Send(typed);
        }

        int wanted = key.Key switch
        {
            ConsoleKey.UpArrow => _prompt.ScrolledBack + 1,
            ConsoleKey.DownArrow => _prompt.ScrolledBack - 1,
            ConsoleKey.PageUp => _prompt.ScrolledBack + LinesPerPage,
            ConsoleKey.PageDown => _prompt.ScrolledBack - LinesPerPage,
            _ => 0,
        };
        bool clears = key.Key is ConsoleKey.Enter or ConsoleKey.Escape;
        _prompt = new Prompt(
            Typed: clears ? ""
                : key.Key == ConsoleKey.Backspace ? typed[..Math.Max(0, typed.Length - 1)]
                : Printable.Is(key.KeyChar) && typed.Length < LongestCommand ? typed + key.KeyChar
                : typed,
            ScrolledBack: Math.Max(0, Math.Min(wanted, session.State.History.Count - 1)),
            ReadsReply: clears ? isCommand : _prompt.ReadsReply);
    }
}
