using Mlx90393.Cli.Logs;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>What the monitor remembers and shows of one use of the firmware. Like <see cref="BoardState"/>, a view never changes.</summary>
internal interface IView
{
    StreamFormat Format { get; }

    /// <summary>The readings on one line, or null if the latest row has none.</summary>
    string? InBrief { get; }

    /// <summary>A view that has seen nothing yet.</summary>
    static IView For(StreamFormat format) =>
        new IView[] { new RotaryView(), new FieldView(), new LinearView(), new JoystickView() }.Single(view => view.Format == format);

    /// <param name="sample">A row in this view's <see cref="Format"/>.</param>
    IView With(ISample sample);

    /// <param name="message">What follows the '#'.</param>
    IView With(string message);

    /// <summary>The size of a <see cref="BrailleCanvas"/>. A small window leaves it out.</summary>
    IRenderable Picture();

    void Describe(Readings readings);
}
