using System.Diagnostics;
using System.Text;
using Mlx90393.Cli.Files;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Monitoring;

/// <summary>
/// Follows a board: cuts its bytes into lines, keeps its <see cref="State"/>, and connects again when the cable comes back.
/// Nothing leaves this class but printable ASCII.
/// </summary>
/// <param name="connect">Opens the connection, or throws <see cref="UserException"/>. The first failure is final.</param>
internal sealed class Session(string name, int baud, Func<IConnection> connect) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _changing = new();
    private volatile IConnection? _connection = connect();
    private volatile BoardState _state = new();

    /// <summary>A whole line from the board.</summary>
    public event Action<string>? LineReceived;

    /// <summary>News of the connection itself.</summary>
    public event Action<string>? Noticed;

    public string Name => name;

    public BoardState State => _state;

    /// <summary>Reads until told to stop.</summary>
    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            if (_connection is { } connection)
            {
                Listen(connection, stop);
            }
            else if (!stop.WaitHandle.WaitOne(RetryInterval))
            {
                Reconnect();
            }
        }
    }

    /// <summary>Sends a typed line to the firmware. Any thread may call it.</summary>
    public void Send(string command)
    {
        string shown = Printable.Text(command);
        Change(state => state.WithNote($"> {shown}"));
        try
        {
            (_connection ?? throw new IOException("It is not connected.")).Write(Encoding.ASCII.GetBytes(command + "\r\n"));
        }
        catch (IOException e)
        {
            Notice($"\"{shown}\" was not sent to {name}. {e.Message}");
        }
    }

    public void Dispose()
    {
        IConnection? connection = _connection;
        _connection = null;
        connection?.Dispose();
    }

    private void Listen(IConnection connection, CancellationToken stop)
    {
        var splitter = new LineSplitter();
        var parser = new StreamParser();
        var reception = new Reception(baud, _clock.Elapsed);
        while (!stop.IsCancellationRequested && Read(connection) is { } text)
        {
            reception.Heard(text);
            foreach (TextLine line in splitter.Add(text))
            {
                if (Take(Printable.Text(line.Text), parser) && line.Text.All(Printable.Is))
                {
                    reception.Understood(_clock.Elapsed);
                }
            }

            Report(reception.Problem(_clock.Elapsed));
        }
    }

    /// <summary>What has arrived, or null once the connection is lost.</summary>
    private string? Read(IConnection connection)
    {
        try
        {
            return Encoding.Latin1.GetString(connection.Read(Patience));
        }
        catch (IOException)
        {
            Dispose();
            Change(state => state.Forgetting());
            Report($"Lost {name}. Waiting for it to come back.");
            return null;
        }
    }

    /// <summary>Returns whether the line belongs to the stream.</summary>
    private bool Take(string line, StreamParser parser)
    {
        LineReceived?.Invoke(line);
        switch (parser.Parse(line))
        {
            case StreamLine.Row row:
                Change(state => state.WithSample(row.Sample));
                return true;
            case StreamLine.Message message:
                Change(state => state.WithMessage(message.Text));
                return true;
            case var other:
                return other is StreamLine.Header;
        }
    }

    private void Reconnect()
    {
        try
        {
            _connection = connect();
        }
        catch (UserException)
        {
            // A port that has just appeared is often forbidden or busy for a moment, while the system sets it up.
            return;
        }

        Report(null);
        Notice($"Reconnected to {name}.");
    }

    private void Report(string? problem)
    {
        if (problem != _state.Problem)
        {
            Change(state => state with { Problem = problem });
            if (problem is not null)
            {
                Noticed?.Invoke(problem);
            }
        }
    }

    private void Notice(string news)
    {
        Change(state => state.WithNote(news));
        Noticed?.Invoke(news);
    }

    private void Change(Func<BoardState, BoardState> change)
    {
        lock (_changing)
        {
            _state = change(_state);
        }
    }
}
