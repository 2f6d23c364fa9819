using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using Mlx90393.Cli.Monitoring;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Tests;

/// <summary>The program of docs/host.md, on a pseudo-terminal whose other end is the firmware.</summary>
public sealed class HostProgramTests : ScratchFolder
{
    [LinuxFact]
    public void KeepsTheTurnsThroughPowerCutsOnANoisyCable()
    {
        string file = Save("725");
        using var cable = new PseudoTerminal();

        // Two turns are stored. The shaft rests at 30°, and then is moved back by 100° while the board is off.
        using (var host = new RunningHost(cable.Path, file))
        {
            RunBoard(cable, new Motion(_ => 30), host, expected: 750);
            RunBoard(cable, new Motion(_ => -70), host, expected: 650);
            Assert.All(host.Positions, position => Assert.True(Math.Abs(position - 750) < 0.1 || Math.Abs(position - 650) < 0.1, $"{position}"));
        }

        using var restarted = new RunningHost(cable.Path, file);
        RunBoard(cable, new Motion(_ => -190), restarted, expected: 530);
    }

    // Noise hits the turns of every other row that has a checksum.
    private static void RunBoard(PseudoTerminal cable, Motion shaft, RunningHost host, double expected)
    {
        using var board = new SimulatedConnection(new Workbench(new SimulationOptions { Seconds = double.PositiveInfinity, RealTime = true, Field = shaft }));
        int forwarded = cable.Received().Length, rows = 0;
        string pending = "";
        Wait.Until(
            () =>
            {
                string typed = cable.Received()[forwarded..];
                forwarded += typed.Length;
                board.Write(Encoding.ASCII.GetBytes(typed));
                while (board.Read(TimeSpan.Zero) is [_, ..] bytes)
                {
                    pending += Encoding.ASCII.GetString(bytes);
                }

                string[] lines = pending.Split("\r\n");
                pending = lines[^1];
                foreach (string[] cells in lines[..^1].Select(line => line.Split(',')))
                {
                    if (cells is [_, _, [char turns], _, _, _, ['o', 'k', '*', ..]] && rows++ % 2 == 0)
                    {
                        cells[2] = $"{(char)(turns ^ 1)}";
                    }

                    cable.Send(string.Join(',', cells) + "\r\n");
                }

                return host.Positions.Count(position => Math.Abs(position - expected) < 0.1) >= 2;
            },
            () => $"The host printed {string.Join(' ', host.Positions.Distinct())}, and not {expected}.");
    }

    private sealed class RunningHost : IDisposable
    {
        private readonly Process _process;

        public RunningHost(string port, string file)
        {
            string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
            _process = Process.Start(new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, "Host.dll"), port, file])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            _process.OutputDataReceived += (_, line) =>
            {
                if (line.Data is not null)
                {
                    Positions.Enqueue(double.Parse(line.Data, CultureInfo.InvariantCulture));
                }
            };
            _process.BeginOutputReadLine();
            _process.BeginErrorReadLine();
        }

        public ConcurrentQueue<double> Positions { get; } = new();

        public void Dispose()
        {
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
