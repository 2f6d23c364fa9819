using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>The first look at a chip that somebody else may have started: one RM, which shows its mode and saves its result.</summary>
    internal static class Takeover
    {
        /// <summary>Returns whether there was a result. The mode is a continuous one, or <see cref="Mode.Idle"/>.</summary>
        internal static bool Fetch(MeasurementCommands commands, ChipLink link, FineClock clock, byte[] reply, out Mode mode)
        {
            for (int attempt = 1; ; attempt++)
            {
                bool found;
                try
                {
                    found = commands.Fetch(reply, false);
                }
                catch (Mlx90393Exception)
                {
                    if (attempt >= Commands.Attempts)
                    {
                        throw;
                    }

                    // The chip may have been powered on with the board, and still be starting.
                    clock.Pause(Commands.RetryPause);
                    continue;
                }

                // A chip that is running was not starting, so the failed attempt may have used up its result.
                mode = (Mode)(commands.Status & StatusBits.Continuous);
                bool lost = attempt > 1 && !found && mode != Mode.Idle;
                return lost || mode == (Mode)StatusBits.Continuous ? throw link.NoAnswer(commands.Status) : found;
            }
        }
    }
}
