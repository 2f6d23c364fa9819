namespace Mlx90393.Simulation;

/// <summary>Where a mechanism is held.</summary>
/// <param name="X">A slider's position in millimetres, or a stick's from -1 to 1.</param>
/// <param name="Y">A stick's other axis.</param>
/// <param name="Push">How far a stick is pushed in, in millimetres.</param>
public readonly record struct Place(double X, double Y = 0, double Push = 0)
{
    public Place Towards(Place other, double share) =>
        new(double.Lerp(X, other.X, share), double.Lerp(Y, other.Y, share), double.Lerp(Push, other.Push, share));
}
