using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>What <c>plot</c> draws and prints for one use of the firmware.</summary>
internal interface IReport
{
    static IReport Of(Log log) => log switch
    {
        Log<FieldSample> field => new FieldReport(field),
        Log<LinearSample> linear => new LinearReport(linear),
        Log<JoystickSample> joystick => new JoystickReport(joystick),
        _ => new RotaryReport((Log<Sample>)log),
    };

    /// <summary>The bytes of a PNG file.</summary>
    byte[] Draw();

    void Summarize(Summary summary);
}
