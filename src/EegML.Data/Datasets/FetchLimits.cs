namespace EegML.Data.Datasets;

/// <summary>How patient a fetch is, and how much it accepts. docs/datasets.md states the main limits.</summary>
internal sealed record FetchLimits
{
    /// <summary>Tries in a row that may bring a file no further.</summary>
    public int Tries { get; init; } = 4;

    /// <summary>The wait before the second try, which doubles for each further one.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a server may send nothing.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>One download of unstated size, or all that one archive unpacks to.</summary>
    public long Bytes { get; init; } = 100_000_000_000;

    /// <summary>How many times its own size an archive may unpack to. Recordings shrink to a tenth at best.</summary>
    public int Expansion { get; init; } = 200;

    public int Entries { get; init; } = 200_000;

    /// <summary>Opens a file to add to its end.</summary>
    public Func<string, Stream> Append { get; init; } = path =>
        new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
}
