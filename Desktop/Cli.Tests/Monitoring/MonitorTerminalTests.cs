namespace Mlx90393.Cli.Tests.Monitoring;

/// <summary>One pseudo-terminal is the user's terminal, and another is the board's serial port.</summary>
public sealed class MonitorTerminalTests : ScratchFolder
{
    private const string Row = "1250,123.45,-2,59.9,20.13,2,ok";

    private string LogPath => PathOf("log.csv");

    [LinuxFact]
    public void ShowsTheReadingsAndTheAdvice()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);

        board.Send(Streams.Text(Streams.Header, "1250,123.45,-2,59.9,7.25,5,weak"));

        Array.ForEach(["123.45", "59.9", "7.25", "move the magnet closer"], tool.Terminal.Expect);
    }

    [LinuxFact]
    public void FollowsTheHeaderAndCountsTheBadLines()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);

        board.Send(Streams.Text(Streams.WithChecksum("1000,7.125,20.13,2,ok")));
        tool.Terminal.Expect("7.125");

        string row = Streams.WithChecksum("1010,-275.10,19870.35,291.40,25.5,2,ok");
        board.Send(Streams.Text(Streams.WithChecksum(Streams.FieldHeader), row, row.Replace("275", "375"), row.Replace("275", "475").Replace('*', '+')));
        tool.Terminal.Expect("2 bad");
        tool.Terminal.Expect("-275.1");

        Assert.Equal(0, tool.PressControlC());
        tool.Terminal.Expect("checksums: 3 good, 2 bad");
        Assert.DoesNotMatch("[34]75", tool.Terminal.Received());
        Assert.Equal(5, File.ReadAllLines(LogPath).Length);
    }

    [LinuxFact]
    public void SendsTypedCommandsAndShowsTheCalibration()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);
        tool.Terminal.Expect("type a command");

        tool.Terminal.Send("calibratx\u007Fe\r");
        board.Expect("\n");
        Assert.Equal("calibrate\r\n", board.Received());

        board.Send(Streams.Text("# calibrating 40%"));
        tool.Terminal.Expect("░ 40%");
        board.Send(Streams.Text("# ok calibrated"));
        tool.Terminal.Expect("# ok calibrated");
    }

    [LinuxFact]
    public void ScrollsBackThroughALongReply()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);
        board.Send(Streams.Text(Enumerable.Range(1, 20).Select(i => $"# line {i}.")));
        tool.Terminal.Expect("# line 20.");
        int before = tool.Terminal.Received().Length;

        const string PageUp = "\e[5~";
        tool.Terminal.Send(PageUp + PageUp + PageUp);

        Wait.Until(() => tool.Terminal.Received()[before..].Contains("# line 1."), () => "The first line did not come back.");
    }

    [LinuxFact]
    public void ControlCLeavesAWholeLogAndASaneTerminal()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);
        string whole = Streams.Text("# hello", Streams.Header, Row);
        board.Send(whole + "1260,12");
        tool.Terminal.Expect("123.45");

        Assert.Equal(0, tool.PressControlC());

        Assert.Equal(whole, File.ReadAllText(LogPath));
        Assert.Equal(tool.SettingsBefore, tool.Terminal.Settings());
        string screen = tool.Terminal.Received();
        Assert.Contains("\e[?25h", screen[screen.LastIndexOf("\e[?25l", StringComparison.Ordinal)..]);
        Assert.Contains("\e[?1049l", screen[screen.LastIndexOf("\e[?1049h", StringComparison.Ordinal)..]);
    }

    [LinuxFact]
    public void ShowsMarkupAndEscapeCodesAsText()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);

        board.Send(Streams.Text("# [red]x[/] [ \e]0;title\a \u009B2J"));

        tool.Terminal.Expect("# [red]x[/] [ ?]0;title? ?2J");
        Assert.DoesNotContain("\e]0;", tool.Terminal.Received(), StringComparison.Ordinal);
    }

    [LinuxFact]
    public void NamesTheBaudRateWhenGarbageArrives()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path, "--baud 9600");

        board.Send(string.Concat(Enumerable.Repeat("\u00F8\0x\u0080\u00FE", 40)));

        tool.Terminal.Expect("Only garbage arrives at 9600 baud");
    }

    [LinuxFact]
    public void FindsTheBaudRateBeforeItSendsOrLogsAnything()
    {
        const int B460800 = 0x1004;
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);
        string garbage = string.Concat(Enumerable.Repeat("\u00F8\0x\u0080#\n\u00FE", 20));
        board.Send(garbage);
        tool.Terminal.Expect("Looking for the baud rate");
        tool.Terminal.Send("zero\r");

        Wait.Until(
            () =>
            {
                bool sent = board.Received() != "", isRight = board.BaudCode == B460800;
                Assert.True(isRight || !sent);
                board.Send(isRight ? Streams.Text(Row) : garbage);
                return tool.Terminal.Received().Contains("123.45");
            },
            () => "The rate was not found.");

        tool.Terminal.Expect("Found the stream at 460800 baud");
        board.Expect("zero\r\n");
        Assert.Equal(0, tool.PressControlC());
        Assert.Equal([Row], File.ReadAllLines(LogPath).Distinct());
    }

    [LinuxFact]
    public void SaysSoWhenAPortGivesNoRepliesAndKnowsQuit()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);
        tool.Terminal.Expect("type a command");

        tool.Terminal.Send("zero\r");
        tool.Terminal.Expect("No reply to \"zero\"");
        tool.Terminal.Send("Quit\r");

        Assert.Equal(0, tool.WaitForExit());
        Assert.Equal("zero\r\n", board.Received());
        Assert.Equal(tool.SettingsBefore, tool.Terminal.Settings());
    }

    [LinuxFact]
    public void AsksForTheCauseOfAFaultThatBeganEarlier()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path);

        board.Send(Streams.Text("9000,,0,,,,fault", "9010,,0,,,,fault"));
        board.Expect("info\r\n");
        board.Send(Streams.Text(["# sensor: No answer on I2C.", .. Enumerable.Repeat("# gaps: 0", 20), "# ok info"]));

        tool.Terminal.Expect("No answer on I2C.");
        Assert.Equal("info\r\n", board.Received());
    }

    [LinuxFact]
    public void AScriptThatQuitsStillGetsItsReplies()
    {
        string output = PathOf("output.txt");
        using var tool = new TerminalSession($"monitor --simulate < '{Save("info\nquit\n")}' > '{output}'");

        Assert.Equal(0, tool.WaitForExit());
        Assert.Contains("# ok info", File.ReadAllLines(output));
    }

    [LinuxFact]
    public void ReconnectsAndKeepsRecording()
    {
        using PseudoTerminal first = new(), second = new();
        string port = File.CreateSymbolicLink(PathOf("port"), first.Path).FullName;
        using TerminalSession tool = Monitor(port);
        first.Send(Streams.Text(Row) + "1260,1");
        tool.Terminal.Expect("123.45");

        File.Delete(port);
        first.Dispose();
        tool.Terminal.Expect($"Lost {port}");
        tool.Terminal.Send("zero\r");
        tool.Terminal.Expect("\"zero\" was not sent");

        File.CreateSymbolicLink(port, second.Path);
        tool.Terminal.Expect("Reconnected");
        second.Send(Streams.Text("40,271.82,0,0.0,20.13,2,ok"));
        tool.Terminal.Expect("271.82");

        Assert.Equal(0, tool.PressControlC());
        Assert.Equal([Row, "40,271.82,0,0.0,20.13,2,ok"], File.ReadAllLines(LogPath));
    }

    [LinuxFact]
    public void PrintsPlainLinesWhenRedirected()
    {
        using var board = new PseudoTerminal();
        string output = PathOf("output.txt");
        using TerminalSession tool = Monitor(board.Path, $"> '{output}'");

        tool.Terminal.Send("info\r");
        board.Expect("info\r\n");
        board.Send(Streams.Text("# \e[2J", Row));
        Wait.Until(() => File.ReadAllText(output).Contains(Row), () => "The row was not printed.");

        Assert.Equal(0, tool.PressControlC());
        Assert.Equal($"# ?[2J\n{Row}\n", File.ReadAllText(output));
    }

    [LinuxFact]
    public void EndsWhenThePipeCloses()
    {
        using var board = new PseudoTerminal();
        using TerminalSession tool = Monitor(board.Path, "| (head -n 1; exec <&-; echo closed)");
        board.Send(Streams.Text(Row));
        tool.Terminal.Expect("closed");

        board.Send(Streams.Text(Row));

        tool.WaitForExit();
        Assert.DoesNotContain("error", tool.Terminal.Received());
    }

    [LinuxFact]
    public void RefusesAPortThatAnotherProgramHas()
    {
        using var board = new PseudoTerminal();
        using TerminalSession first = Monitor(board.Path);

        using var second = new TerminalSession($"monitor --port {board.Path}");

        Assert.Equal(1, second.WaitForExit());
        second.Terminal.Expect($"{board.Path} is busy");
    }

    [LinuxFact]
    public void NeverOverwritesALog()
    {
        using var board = new PseudoTerminal();
        string log = Save("precious");

        using var tool = new TerminalSession($"monitor --port {board.Path} --log '{log}'");

        Assert.Equal(1, tool.WaitForExit());
        tool.Terminal.Expect("never overwritten");
        Assert.Equal("precious", File.ReadAllText(log));
    }

    [LinuxFact]
    public void TalksToTheFirmwareOnTheVirtualBoardAndLeavesALogThatPlots()
    {
        using var tool = new TerminalSession($"monitor --simulate --rpm 120 --field-mt 5 --log '{LogPath}'");
        tool.Terminal.Expect("rows/s");
        tool.Terminal.Expect("move the magnet closer");

        tool.Terminal.Send("info\r");
        tool.Terminal.Expect("# ok info");
        tool.Terminal.Send("\r");
        tool.Terminal.Expect("rows/s, sensor ");
        tool.Terminal.Send("calibrate\r");
        tool.Terminal.Expect("# ok calibrated");

        Assert.Equal(0, tool.PressControlC());
        Assert.EndsWith("skipped   0 lines\n", Outcome.Of("plot", LogPath, "-o", PathOf("plot.png")).Output);
    }

    [LinuxFact]
    public void RefusesAFileAsThePort() => Outcome.Of("monitor", "--port", Save("text")).AssertRefused("does not open as a serial port");

    private TerminalSession Monitor(string port, string more = "")
    {
        var tool = new TerminalSession($"monitor --port '{port}' --log '{LogPath}' {more}");

        // The log is created once the port is open.
        Wait.Until(() => File.Exists(LogPath), () => $"The monitor did not start: {tool.Terminal.Received()}");
        return tool;
    }
}
