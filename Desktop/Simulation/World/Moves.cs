namespace Mlx90393.Simulation;

/// <summary>The ways in which real shafts move. Times are in seconds unless a name says otherwise.</summary>
public static class Moves
{
    /// <summary>Knobs with detents, and flicks of a finger.</summary>
    public static IReadOnlyList<Move> KnobsAndFlicks { get; } =
    [
        Detents(15, milliseconds: 20, perSecond: 8),
        Detents(15, milliseconds: 15, perSecond: 25),
        Detents(15, milliseconds: 10, perSecond: 20),
        Detents(15, milliseconds: 5, perSecond: 60),
        Flicks(200, milliseconds: 150),
        Flicks(720, milliseconds: 300),
    ];

    /// <summary>Every move here turns the shaft by less than half a turn in 10 ms.</summary>
    public static IReadOnlyList<Move> Catalogue { get; } =
    [
        Shake(10, hertz: 30),
        Shake(2, hertz: 40),
        Shake(2, hertz: 47),
        Shake(2, hertz: 73),
        Shake(5, hertz: 25),
        Shake(45, hertz: 6),
        .. KnobsAndFlicks,
        Detents(30, milliseconds: 20, perSecond: 10, seconds: 3.5),
        Stepper(7.5, perSecond: 120, ringHertz: 150),
        Servo(90),
        Motor(1400),
        StrayField(500, hertz: 60),
    ];

    public static Move Shake(double degrees, double hertz, double seconds = 2) =>
        new($"Shaking ±{degrees}° at {hertz} Hz", seconds, t => degrees * double.SinPi(2 * hertz * t));

    /// <summary>Clicks that each take <paramref name="milliseconds"/>, with a rest between them.</summary>
    public static Move Detents(double degrees, double milliseconds, double perSecond, double seconds = 3) =>
        new($"Clicks of {degrees}° in {milliseconds} ms, {perSecond} a second", seconds, t =>
            Steps(t, perSecond, since => Ease(1000 * since / milliseconds)) * degrees);

    /// <summary>Four flicks with a rest after each. The third goes back.</summary>
    public static Move Flicks(double degrees, double milliseconds)
    {
        // The rest is no multiple of any sample period, so each flick meets the samples differently.
        double period = (milliseconds / 1000) + 0.2137;
        double Flick(double t, int index) => Ease(1000 * (t - (index * period)) / milliseconds);
        return new($"Flicks of {degrees}° in {milliseconds} ms", 4 * period, t => degrees * (Flick(t, 0) + Flick(t, 1) - Flick(t, 2) + Flick(t, 3)));
    }

    /// <summary>Each step overshoots, and rings on into the next ones.</summary>
    public static Move Stepper(double degrees, double perSecond, double ringHertz, double seconds = 3)
    {
        const double Damping = 0.15;
        const double Settling = 0.1;
        int count = (int)Math.Round(seconds * perSecond);
        return new($"Stepper, {perSecond} steps of {degrees}° a second", seconds + Settling, t =>
        {
            int settled = Math.Clamp((int)((t - Settling) * perSecond), 0, count);
            double steps = settled;
            for (int step = settled; step < count && step < t * perSecond; step++)
            {
                steps += StepResponse(t - (step / perSecond), ringHertz, Damping);
            }

            return degrees * steps;
        });
    }

    /// <summary>A position loop that is sent there, back, and there again. It overshoots by a quarter.</summary>
    public static Move Servo(double degrees)
    {
        static double Response(double t) => StepResponse(t, hertz: 6, damping: 0.4);
        return new($"Servo, moves of {degrees}°", 2.4, t => degrees * (Response(t) - Response(t - 0.803) + Response(t - 1.607)));
    }

    /// <summary>A motor that starts, runs for 2 s and is braked. Its speed follows with a time constant of 0.1 s.</summary>
    public static Move Motor(double rpm)
    {
        const double Lag = 0.1;
        static double Run(double t) => t <= 0 ? 0 : t - (Lag * (1 - Math.Exp(-t / Lag)));
        return new($"Motor, from rest to {rpm} rpm and back", 3, t => 6 * rpm * (Run(t) - Run(t - 2)));
    }

    /// <summary>A shaft at rest beside a motor or a transformer.</summary>
    public static Move StrayField(double microtesla, double hertz, double seconds = 2) =>
        new($"At rest, {microtesla} µT stray at {hertz} Hz", seconds, _ => 0) { StrayField = t => microtesla * double.SinPi(2 * hertz * t) };

    /// <summary>
    /// Two to four random parts at once: clicks, shaking, a run, a reversal or a stepper. The same seed gives the same move.
    /// It is scaled down where needed, so that the shaft never turns faster than <paramref name="topRpm"/>.
    /// </summary>
    public static Move Random(int seed, double topRpm = 2500, double seconds = 2)
    {
        var random = new Random(seed);
        Func<double, double>[] parts = [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => RandomPart(random, seconds))];
        double Travel(double t) => parts.Sum(part => part(t));

        const double Step = 0.0002;
        double fastest = Enumerable.Range(0, (int)(seconds / Step)).Max(i => Math.Abs(Travel((i + 1) * Step) - Travel(i * Step))) / (6 * Step);
        double scale = Math.Min(1, topRpm / fastest);
        return new($"Random move {seed}", seconds, t => scale * Travel(t)) { From = 360 * random.NextDouble() };
    }

    private static Func<double, double> RandomPart(Random random, double seconds)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        double sign = (2 * random.Next(2)) - 1;
        double begin = random.NextDouble() * seconds / 2;
        double length = Between(0.1, 1) * (seconds - begin);
        double pace = Between(2, 100);
        Func<double, double> travel = random.Next(5) switch
        {
            0 => Detents(Between(2, 45), milliseconds: Between(3, 1000 / pace), pace).Travel,
            1 => Shake(Between(20, 1000) / pace, pace).Travel,
            2 => Run(6 * Between(20, 3000)),
            3 => ThereAndBack(Between(30, 2000)),
            _ => Stepper(Between(0.9, 15), 2 * pace, Between(60, 300), length).Travel,
        };
        return t => sign * travel(Math.Clamp(t - begin, 0, length));

        // It starts and stops dead, as against an end stop.
        static Func<double, double> Run(double degreesASecond) => t => degreesASecond * t;
        Func<double, double> ThereAndBack(double degrees) => t => degrees * (Ease(2 * t / length) - Ease((2 * t / length) - 1));
    }

    // How many steps have been made, given the share of one that is done a time after it began.
    private static double Steps(double t, double perSecond, Func<double, double> share)
    {
        double whole = Math.Floor(t * perSecond);
        return whole + share(t - (whole / perSecond));
    }

    // From 0 to 1, with no jump in speed at either end.
    private static double Ease(double share) => (1 - double.CosPi(Math.Clamp(share, 0, 1))) / 2;

    // A mass on a spring, from 0 to 1.
    private static double StepResponse(double t, double hertz, double damping)
    {
        double decay = damping / Math.Sqrt(1 - (damping * damping));
        double phase = 2 * Math.PI * hertz * Math.Max(t, 0);
        return 1 - (Math.Exp(-decay * phase) * (Math.Cos(phase) + (decay * Math.Sin(phase))));
    }
}
