namespace Mlx90393.Cli.Monitoring;

/// <summary>An open line to a board. Its methods throw <see cref="IOException"/> once it is lost.</summary>
internal interface IConnection : IDisposable
{
    /// <summary>The bytes that have arrived, or none if nothing does within <paramref name="patience"/>.</summary>
    byte[] Read(TimeSpan patience);

    void Write(byte[] bytes);

    void SetBaud(int baud);
}
