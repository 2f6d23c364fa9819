using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>Carries out the console's commands, one at a time. Each gets one closing reply, and nothing that was typed is sent back.</summary>
    internal sealed class CommandRunner
    {
        // In microseconds: how long a command may wait for the use to be ready for it.
        private const int LongestWait = 3_000_000;

        private readonly UseSelector _uses;
        private readonly SharedCommands _shared;
        private readonly Listing _listing;
        private readonly Reporter _reporter;
        private readonly IClock _clock;
        private Command _waiting;
        private long _waitsUntil;

        internal CommandRunner(UseSelector uses, SharedCommands shared, Listing listing, Reporter reporter, IClock clock)
        {
            _uses = uses;
            _shared = shared;
            _listing = listing;
            _reporter = reporter;
            _clock = clock;
        }

        /// <summary>Whether a command came too early, or has more lines to send. No other is taken meanwhile.</summary>
        internal bool IsBusy => _waiting != null || _listing.IsOpen;

        internal void Take(Command command)
        {
            _waiting = command;
            _waitsUntil = _clock.Now + LongestWait;
        }

        /// <summary>While it is busy: runs the command unless that is too early, or sends one more line of its reply.</summary>
        internal void Work()
        {
            Command command = _waiting;
            if (command != null && IsTooEarly(command, _uses.Current) && _clock.Now < _waitsUntil)
            {
                return;
            }

            _waiting = null;
            string line = command == null ? _listing.NextLine() : Answer(command);
            if (line != null)
            {
                _reporter.Message(line);
            }
        }

        // A use's first reading takes a few samples, and a host may be quicker.
        private bool IsTooEarly(Command command, IUse use) =>
            use.IsTooEarly(command) || (_reporter.AwaitsFirstRow && (command.Name == "read" || use.LacksPositionFor(command)));

        /// <summary>Returns the closing reply, or null if that comes later.</summary>
        private string Answer(Command command)
        {
            try
            {
                return command.Problem == null ? _shared.Run(command) : "error " + command.Problem;
            }
            catch (Exception error)
            {
                if (error is not (ArgumentException or InvalidOperationException or Mlx90393Exception))
                {
                    throw;
                }

                // Only a known command can throw, so its name is safe to repeat.
                return "error " + command.Name + ": " + error.Message;
            }
        }
    }
}
