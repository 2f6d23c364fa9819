using System.Text;
using Spectre.Console;

namespace Mlx90393.Cli.Monitoring;

/// <summary>Runs the dashboard on the terminal's alternate screen, and gives the terminal back as it was.</summary>
internal sealed class LiveView(Session session, IAnsiConsole console)
{
    private const int LongestCommand = 200;
    private const int MessagesPerPage = 5;

    private static readonly TimeSpan FrameInterval = TimeSpan.FromMilliseconds(50);

    private string _typed = "";
    private int _scrolledBack;

    /// <summary>The view, or null if the output is not a terminal that can show it.</summary>
    public static LiveView? Create(Session session)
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
        return console.Profile.Capabilities is { Ansi: true, AlternateBuffer: true } ? new LiveView(session, console) : null;
    }

    /// <summary>Draws until the session has ended.</summary>
    public void Run(Task reading) => console.AlternateScreen(() =>
    {
        console.Cursor.Hide();
        try
        {
            while (Task.WaitAny([reading], FrameInterval) < 0)
            {
                while (!Console.IsInputRedirected && Console.KeyAvailable)
                {
                    Press(Console.ReadKey(intercept: true));
                }

                (int width, int height) = (console.Profile.Width, console.Profile.Height);
                console.Write(new Frame(Dashboard.Draw(session.Name, session.State, _typed, _scrolledBack, width, height), height));
            }
        }
        finally
        {
            console.Cursor.Show();
        }
    });

    private void Press(ConsoleKeyInfo key)
    {
        if (key.Key == ConsoleKey.Enter && _typed.Trim() != "")
        {
            session.Send(_typed);
        }

        int wanted = key.Key switch
        {
            ConsoleKey.UpArrow => _scrolledBack + 1,
            ConsoleKey.DownArrow => _scrolledBack - 1,
            ConsoleKey.PageUp => _scrolledBack + MessagesPerPage,
            ConsoleKey.PageDown => _scrolledBack - MessagesPerPage,
            _ => 0,
        };
        _scrolledBack = Math.Max(0, Math.Min(wanted, session.State.Messages.Count - 1));

        _typed = key.Key switch
        {
            ConsoleKey.Enter or ConsoleKey.Escape => "",
            ConsoleKey.Backspace => _typed[..Math.Max(0, _typed.Length - 1)],
            _ when Printable.Is(key.KeyChar) && _typed.Length < LongestCommand => _typed + key.KeyChar,
            _ => _typed,
        };
    }
}
