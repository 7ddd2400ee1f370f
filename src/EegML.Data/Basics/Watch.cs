namespace EegML.Data;

/// <summary>
/// The progress and cancellation of the work in hand, for loops too deep to be handed them. A watch covers the calls
/// made until it is disposed, and the threads and tasks that those start. It never changes a result.
/// </summary>
internal sealed class Watch : IDisposable
{
    private static readonly AsyncLocal<Watch?> Current = new();

    private readonly Watch? _outer = Current.Value;
    private readonly Reporter? _reporter;
    private readonly CancellationToken _cancellation;
    private volatile bool _hasEnded;

    /// <param name="reporter">Receives progress, or null to leave that to the watch around this one.</param>
    /// <param name="cancellation">Stops the work, as that of any watch around this one does.</param>
    public Watch(Reporter? reporter, CancellationToken cancellation)
    {
        (_reporter, _cancellation) = (reporter, cancellation);
        Current.Value = this;
    }

    public delegate void Reporter(string stage, long done, long total);

    /// <exception cref="OperationCanceledException">The work is to stop.</exception>
    public static void Check()
    {
        for (Watch? watch = Current.Value; watch is not null; watch = watch._outer)
        {
            if (!watch._hasEnded)
                watch._cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Tells how far a long step has got.</summary>
    /// <exception cref="OperationCanceledException">The work is to stop.</exception>
    public static void Report(string stage, long done, long total)
    {
        Check();
        Watch? watch = Current.Value;
        while (watch is not null && (watch._hasEnded || watch._reporter is null))
            watch = watch._outer;
        watch?._reporter!(stage, Math.Min(done, total), total);
    }

    /// <summary>Tells how much of a file has been read, if that is more than a moment's work.</summary>
    /// <exception cref="OperationCanceledException">The work is to stop.</exception>
    public static void Reading(Stream file)
    {
        const long QuietBytes = 8 << 20;
        if (file.Length > QuietBytes)
            Report("Reading a file, in MB", file.Position >> 20, file.Length >> 20);
        else
            Check();
    }

    public void Dispose()
    {
        _hasEnded = true;
        if (Current.Value == this)
            Current.Value = _outer;
    }
}
