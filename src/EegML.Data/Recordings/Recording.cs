using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>A stretch of a recording with no gap in it, in seconds of stored signal: gaps take no time.</summary>
/// <param name="Start">Where the stretch begins; a channel's first sample in it is round(Start x rate).</param>
/// <param name="Duration">How long it is.</param>
public readonly record struct Segment(double Start, double Duration);

/// <summary>An open recording. Samples are read on request, so a long one need not fit in memory. Use it from one thread at a time.</summary>
public abstract class Recording : IDisposable
{
    private Mark[]? _marks;

    private protected Recording()
    {
    }

    /// <summary>The file or folder that was opened.</summary>
    public abstract string Path { get; }

    /// <summary>The name of the file format, such as <c>EDF+C</c>.</summary>
    public abstract string Format { get; }

    /// <summary>The signals in the file's order, without annotation signals.</summary>
    public abstract IReadOnlyList<Channel> Channels { get; }

    /// <summary>The stretches between gaps, in order. No filter or epoch may span two.</summary>
    public abstract IReadOnlyList<Segment> Segments { get; }

    /// <summary>Whether the segments are trials that were cut before the file was written.</summary>
    public abstract bool IsEpoched { get; }

    /// <summary>What was odd about the file.</summary>
    public abstract IReadOnlyList<EegWarning> Warnings { get; }

    /// <summary>The annotations, events and trigger codes, in order of time.</summary>
    /// <remarks>Trigger channels are read through when this is first asked for, so ask before closing.</remarks>
    /// <exception cref="EegInputException">The marks are damaged or can no longer be read.</exception>
    public IReadOnlyList<Mark> Marks => _marks ??= MarkList.Tidy([.. StatedMarks, .. ReadTriggers()], Duration);

    /// <summary>What the file or its sidecars state about how it was recorded.</summary>
    public abstract HeaderFacts Facts { get; }

    /// <summary>Seconds of signal.</summary>
    public double Duration => Segments.Sum(segment => segment.Duration);

    /// <summary>Every file that the samples or their description come from.</summary>
    internal abstract IReadOnlyList<string> Files { get; }

    /// <summary>The marks without those of trigger channels, which are costly to find and never say bad.</summary>
    internal abstract IReadOnlyList<Mark> StatedMarks { get; }

    /// <summary>The task that the recording's cohort gives it, if any.</summary>
    internal string? StatedTask { get; set; }

    /// <summary>Opens a recording in any supported format.</summary>
    /// <exception cref="EegInputException">The file is missing, damaged or of no known format.</exception>
    public static Recording Open(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return FormatCatalog.Open(path, options ?? new ReadOptions());
    }

    /// <summary>Wraps samples that are already in memory, in microvolts, one array a channel.</summary>
    public static Recording FromSamples(IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts)
    {
        ArgumentNullException.ThrowIfNull(labels);
        ArgumentNullException.ThrowIfNull(microvolts);
        if (labels.Count == 0 || labels.Count != microvolts.Count)
            throw new ArgumentException($"Give one label a channel: got {labels.Count} for {microvolts.Count} channels.", nameof(labels));
        if (microvolts[0].Length == 0 || microvolts.Any(channel => channel.Length != microvolts[0].Length))
            throw new ArgumentException("Every channel needs the same number of samples, at least one.", nameof(microvolts));
        if (!Limits.IsRate(rate))
            throw new ArgumentOutOfRangeException(nameof(rate), rate, "The rate is a positive number of samples a second.");

        return FormatCatalog.InMemory(labels, rate, microvolts);
    }

    /// <summary>Whether the path looks like one recording (a file, or a UCI subject's folder) rather than a cohort or a companion file.</summary>
    internal static bool IsRecording(string path) => FormatCatalog.IsRecording(path);

    /// <summary>Reads the same range of several channels that share a rate, in microvolts. A missing sample is NaN.</summary>
    /// <param name="channels">Indices into <see cref="Channels"/>.</param>
    /// <param name="start">The first sample.</param>
    /// <param name="count">Samples a channel.</param>
    /// <param name="destination">Receives the channels one after another.</param>
    /// <exception cref="EegInputException">The samples are damaged or can no longer be read.</exception>
    public abstract void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination);

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    internal abstract IEnumerable<Mark> ReadTriggers();

    private protected virtual void Close()
    {
    }
}
