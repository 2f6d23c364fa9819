using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>What can happen to a transfer.</summary>
    public enum Glitch
    {
        None,

        /// <summary>The chip does not hear it.</summary>
        LostCommand,

        /// <summary>The chip obeys, but its reply does not arrive.</summary>
        LostReply,

        /// <summary>The chip obeys, and its reply reads as FF.</summary>
        AllOnes,

        /// <summary>The chip obeys, and its reply reads as 00.</summary>
        AllZeros,
    }

    /// <summary>Sees a command before the chip does, and decides its fate.</summary>
    public delegate Glitch CommandHandler(byte[] command);

    /// <summary>A bus that can record the commands that it carries, and spoil them.</summary>
    public sealed class Wire : IBus
    {
        private readonly IBus _bus;
        private string _commands;

        public Wire(IBus bus) => _bus = bus;

        public bool IsSpi => _bus.IsSpi;

        public CommandHandler BeforeCommand { get; set; }

        /// <summary>What SPI reads when nothing drives it.</summary>
        public byte Floating { get; set; } = 0xFF;

        /// <summary>The commands since <see cref="Record"/>, such as "3F 4F 5008".</summary>
        public string Commands => _commands.Trim();

        public void Record() => _commands = "";

        /// <summary>Spoils the next command that starts with this byte, and only that one.</summary>
        public void Spoil(int opcode, Glitch glitch) => BeforeCommand = command =>
        {
            if (command[0] != opcode)
            {
                return Glitch.None;
            }

            BeforeCommand = null;
            return glitch;
        };

        public bool Transfer(byte[] command, byte[] reply)
        {
            if (_commands != null)
            {
                _commands += Hex.Format(command) + " ";
            }

            Glitch glitch = BeforeCommand == null ? Glitch.None : BeforeCommand(command);
            bool answered = glitch != Glitch.LostCommand && _bus.Transfer(command, reply);
            if (glitch == Glitch.None)
            {
                return answered;
            }

            bool lost = glitch is Glitch.LostCommand or Glitch.LostReply;
            for (int i = 0; i < reply.Length; i++)
            {
                reply[i] = lost ? Floating : glitch == Glitch.AllOnes ? (byte)0xFF : (byte)0;
            }

            return IsSpi || (answered && !lost);
        }

        public void Dispose() => _bus.Dispose();
    }
}
