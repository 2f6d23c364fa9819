namespace Mlx90393.Cli.Logs;

/// <summary>One row of the stream, whatever the firmware senses. An empty cell is NaN, not null, which keeps a sample at 32 bytes: a log holds millions.</summary>
internal interface ISample
{
    StreamFormat Format { get; }

    long TimeMs { get; }

    double Seconds { get; }

    byte? Gain { get; }

    SampleStatus Status { get; }

    /// <summary>The same readings at another time.</summary>
    ISample At(long timeMs);
}
