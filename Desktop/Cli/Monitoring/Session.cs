using System.Diagnostics;
using System.Text;
using Mlx90393.Cli.Files;
using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Monitoring;

/// <summary>
/// Follows a board: cuts its bytes into lines, keeps its <see cref="State"/>, and connects again when the cable comes back.
/// Nothing leaves this class but printable ASCII.
/// </summary>
internal sealed class Session : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _changing = new();
    private readonly Outbox _outbox = new();
    private readonly BaudSearch _search;
    private readonly Func<int, IConnection> _connect;
    private IConnection? _connection;
    private volatile BoardState _state = new();

    /// <param name="name">What to call the other end.</param>
    /// <param name="baud">Null to find it by listening.</param>
    /// <param name="connect">Opens the connection at a baud rate, or throws <see cref="UserException"/>. The first failure is final.</param>
    public Session(string name, int? baud, Func<int, IConnection> connect)
    {
        (Name, _search, _connect) = (name, new BaudSearch(baud), connect);
        _connection = connect(_search.Baud);
    }

    /// <summary>A whole line from the board.</summary>
    public event Action<string>? LineReceived;

    /// <summary>News of the connection itself.</summary>
    public event Action<string>? Noticed;

    public string Name { get; }

    public BoardState State => _state;

    /// <summary>Whether every command has been sent, and has been answered or given up.</summary>
    public bool IsIdle => _outbox.IsDone;

    /// <summary>Reads and sends until told to stop.</summary>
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
                SendWaiting();
                Reconnect();
            }
        }
    }

    /// <summary>Sends a typed line to the firmware, as soon as the baud rate is sure. Any thread may call it.</summary>
    public void Send(string command)
    {
        Change(state => state.WithNote($"> {Printable.Text(command)}"));
        _outbox.Add(command);
    }

    public void Dispose() => Interlocked.Exchange(ref _connection, null)?.Dispose();

    /// <summary>Listens at one baud rate, until that proves wrong or the connection is lost.</summary>
    private void Listen(IConnection connection, CancellationToken stop)
    {
        var splitter = new LineSplitter();
        var parser = new StreamParser();
        var reception = new Reception(_search.Baud, _clock.Elapsed);
        while (!stop.IsCancellationRequested && Read(connection) is { } text)
        {
            TimeSpan now = _clock.Elapsed;
            reception.Heard(text);
            foreach (TextLine line in splitter.Add(text))
            {
                Take(line.Text, parser, reception);
            }

            if (_search.MoveOn(reception, now))
            {
                connection.SetBaud(_search.Baud);
                Change(state => state.Forgetting());
                Report(_search.HasTriedAll ? "Only garbage arrives, at every usual baud rate. Check GND, or give --baud." : "Looking for the baud rate.");
                return;
            }

            if (!_search.IsInDoubt(reception, now))
            {
                Report(reception.Problem(now));
                SendWaiting();
            }

            if (_outbox.TakeIgnored(now) is { } command)
            {
                Notice($"No reply to {Printable.Quote(command)}. " + (_state.RowsPerSecond < 2
                    ? "This looks like the board's debug port, which shows a row a second and takes no commands. Use the stream's UART."
                    : "Check the wire from the adapter's TX to the board's RX."));
            }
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
            _outbox.Forget();
            Change(state => state.Forgetting());
            Report($"Lost {Name}. Waiting for it to come back.");
            return null;
        }
    }

    private void Take(string received, StreamParser parser, Reception reception)
    {
        string line = Printable.Text(received);
        int goodBefore = parser.GoodChecksums;
        StreamLine parsed = parser.Parse(line);

        // Garbage holds a '#' now and then, but hardly a clean line that starts like a message.
        if (line == received && (parsed is StreamLine.Row or StreamLine.Header || line is ['#', ' ', _, _, ..]))
        {
            if (_search.IsSearching && !reception.HasUnderstood)
            {
                Notice($"Found the stream at {_search.Baud} baud.");
            }

            reception.Understood(_clock.Elapsed);
        }
        else if (_search.IsInDoubt(reception, _clock.Elapsed) && !line.StartsWith("# ", StringComparison.Ordinal))
        {
            return;
        }

        LineReceived?.Invoke(line);

        // The first line may have been under way when the port was opened.
        CountChecksums(good: parser.GoodChecksums - goodBefore, bad: parsed is StreamLine.Corrupt && reception.HasUnderstood ? 1 : 0);
        if (parsed is StreamLine.Header header)
        {
            Change(state => state.WithFormat(header.Format));
        }
        else if (parsed is StreamLine.Message message)
        {
            _outbox.Heard(message.Text);
            Change(state => state.WithMessage(message.Text));
        }
        else if (parsed is StreamLine.Row row)
        {
            // The firmware names a fault once, when it begins. Whoever comes later has to ask.
            if (row.Sample.Status == SampleStatus.Fault && _state is { Latest: null, FaultCause: null })
            {
                _outbox.Add("info");
            }

            Change(state => state.WithSample(row.Sample));
        }
    }

    private void CountChecksums(int good, int bad) =>
        Change(state => state with { Checksums = (state.Checksums.Good + good, state.Checksums.Bad + bad) });

    private void SendWaiting()
    {
        while (_outbox.Take(_clock.Elapsed) is { } command)
        {
            try
            {
                (_connection ?? throw new IOException("It is not connected.")).Write(Encoding.ASCII.GetBytes(command + "\r\n"));
            }
            catch (IOException e)
            {
                _outbox.Forget();
                Notice($"{Printable.Quote(command)} was not sent to {Name}. {e.Message}");
            }
        }
    }

    private void Reconnect()
    {
        try
        {
            _connection = _connect(_search.Baud);
        }
        catch (UserException)
        {
            // A port that has just appeared is often forbidden or busy for a moment, while the system sets it up.
            return;
        }

        Report(null);
        Notice($"Reconnected to {Name}.");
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
