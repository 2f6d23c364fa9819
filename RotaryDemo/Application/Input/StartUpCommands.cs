using System.Collections;

namespace RotaryDemo
{
    /// <summary>The commands of Wiring.cs that have not run yet. One that needs a position stays until there is one, and lets the others pass.</summary>
    internal sealed class StartUpCommands
    {
        private readonly ArrayList _commands = new();

        internal bool IsEmpty => _commands.Count == 0;

        internal void Add(string line)
        {
            Command command = line == null ? null : Command.Parse(line);
            if (command != null)
            {
                _commands.Add(command);
            }
        }

        /// <summary>The first that can run now, or null.</summary>
        internal Command FindNext(IUse use)
        {
            for (int i = 0; i < _commands.Count; i++)
            {
                Command command = (Command)_commands[i];
                if (!use.LacksPositionFor(command))
                {
                    return command;
                }
            }

            return null;
        }

        internal void Remove(Command command) => _commands.Remove(command);
    }
}
