using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>The commands that say how the field reads as a position and a status. Each returns its closing reply.</summary>
    internal sealed class PositionCommands
    {
        private const long LargestPosition = 1_000_000_000_000;

        private readonly RotaryEncoder _encoder;

        internal PositionCommands(RotaryEncoder encoder) => _encoder = encoder;

        internal string Zero(Command command)
        {
            command.ExpectNoArguments();
            _encoder.ZeroHere();
            return "ok zero";
        }

        internal string SetPosition(Command command)
        {
            command.Expect(1, "position DEGREES");
            double degrees = command.Real(0, -LargestPosition, LargestPosition, "the position");
            _encoder.SetPosition(degrees);
            return "ok position " + Words.Degrees(degrees);
        }

        internal string Near(Command command)
        {
            command.Expect(1, "near DEGREES");
            double degrees = command.Real(0, -LargestPosition, LargestPosition, "the position");
            _encoder.Near(degrees);
            return "ok near " + Words.Degrees(degrees);
        }

        internal string SetDirection(Command command)
        {
            _encoder.Direction = command.IsFirstOf("cw", "ccw") ? Direction.Clockwise : Direction.Counterclockwise;
            return "ok direction " + Words.For(_encoder.Direction);
        }

        internal string SetHysteresis(Command command)
        {
            command.Expect(1, "hysteresis DEGREES");
            _encoder.Hysteresis = command.Real(0, 0, 90, "the hysteresis");
            return "ok hysteresis " + Words.Degrees(_encoder.Hysteresis);
        }

        internal string SetLimits(Command command)
        {
            command.Expect(3, "limits NOMAGNET WEAK STRONG");
            _encoder.Limits = new FieldLimits(Microtesla(command, 0), Microtesla(command, 1), Microtesla(command, 2));
            return "ok limits " + Words.For(_encoder.Limits);
        }

        private static int Microtesla(Command command, int index) => (int)((1000 * command.Real(index, 0, 1000, "each limit, in mT,")) + 0.5);
    }
}
