using System.Collections;

namespace RotaryDemo
{
    /// <summary>The commands of Wiring.cs that have not run yet. One that needs a position stays until there is one.</summary>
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
        /// <param name="use">The chosen use.</param>
        /// <param name="hasReading">Whether it has just given a reading. If that has no position, none may come for long, so the others go first.</param>
        internal Command FindNext(IUse use, bool hasReading)
        {
            for (int i = 0; i < _commands.Count && (i == 0 || hasReading); i++)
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
