using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Monitoring;

/// <summary>The commands on their way to the board, and the replies that it owes. Any thread may use it.</summary>
internal sealed class Outbox
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(3);

    private readonly Lock _lock = new();
    private readonly Queue<string> _waiting = new();
    private (string Command, TimeSpan SentAt)? _unanswered;
    private int _repliesOwed;

    /// <summary>Whether every command has been sent and has had its closing reply.</summary>
    public bool IsDone
    {
        get
        {
            lock (_lock)
            {
                return _waiting.Count == 0 && _repliesOwed == 0;
            }
        }
    }

    public void Add(string command)
    {
        lock (_lock)
        {
            _waiting.Enqueue(command);
        }
    }

    /// <summary>The next command, which now counts as sent, or null.</summary>
    public string? Take(TimeSpan now)
    {
        lock (_lock)
        {
            if (_waiting.TryDequeue(out string? command) && command.Trim() != "")
            {
                _unanswered ??= (command, now);
                _repliesOwed++;
            }

            return command;
        }
    }

    /// <summary>Any message shows that the board listens. A calibration's closing reply may take minutes.</summary>
    public void Heard(string message)
    {
        lock (_lock)
        {
            _unanswered = null;
            _repliesOwed = Math.Max(0, _repliesOwed - (Messages.ClosesReply(message) ? 1 : 0));
        }
    }

    /// <summary>A command that the board has ignored, once, or null.</summary>
    public string? TakeIgnored(TimeSpan now)
    {
        lock (_lock)
        {
            string? command = now - _unanswered?.SentAt > LongestWait ? _unanswered?.Command : null;
            if (command is not null)
            {
                Forget();
            }

            return command;
        }
    }

    /// <summary>No reply is to be expected for what was sent so far.</summary>
    public void Forget()
    {
        lock (_lock)
        {
            (_unanswered, _repliesOwed) = (null, 0);
        }
    }
}
