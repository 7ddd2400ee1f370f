using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace EegML.Data;

/// <summary>Where a recording is, and what the cohort says about reading it.</summary>
/// <param name="Path">The file or folder, or the name of samples in memory.</param>
/// <param name="Options">What the cohort table or the user states about it.</param>
public sealed record RecordingSource(string Path, ReadOptions Options)
{
    /// <summary>How to open it, when the path is not enough.</summary>
    internal RecordingPart? Part { get; init; }

    /// <summary>The files that it is joined from, when it is stored as several.</summary>
    internal IReadOnlyList<string>? Pieces { get; init; }

    /// <summary>The values of its row of the cohort table, by header.</summary>
    internal IReadOnlyDictionary<string, string>? Row { get; init; }

    /// <summary>The task in the recording's row of a cohort table, if any.</summary>
    internal string? StatedTask { get; init; }

    /// <summary>The session in the recording's row of a cohort table, if any.</summary>
    internal string? StatedSession { get; init; }

    /// <summary>What a reviewer has marked in it.</summary>
    internal IReadOnlyList<ManualMark> Marks { get; init; } = [];

    /// <summary>What tells it from the other recordings in its file, if anything.</summary>
    internal string? Variable => Part?.Name ?? Options.Variable;

    /// <summary>Samples in memory, as a recording of a <see cref="Subject"/>. They are not copied.</summary>
    /// <param name="labels">The channels' names, such as Fp1.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="microvolts">One array a channel.</param>
    /// <param name="name">What messages and results call the recording.</param>
    /// <exception cref="ArgumentException">The labels do not fit the arrays, or these differ in length.</exception>
    public static RecordingSource FromSamples(
        IReadOnlyList<string> labels, double rate, IReadOnlyList<float[]> microvolts, string? name = null)
    {
        // Opening it once reports a wrong argument here, and not in the middle of an evaluation.
        using Recording check = Recording.FromSamples(labels, rate, microvolts);
        string[] names = [.. labels];
        float[][] channels = [.. microvolts];
        var part = new RecordingPart(DigestOf(channels), _ => Recording.FromSamples(names, rate, channels))
        {
            Digest = () => DigestOf(channels),
        };
        return new(name ?? check.Path, new()) { Part = part };
    }

    /// <summary>This recording with those of the marks that are about it, in place of any that it had.</summary>
    public RecordingSource WithMarks(IEnumerable<ManualMark> marks)
    {
        ManualMark[] own = [.. marks.Where(mark => mark.IsOn(this))];
        if (own.Select(mark => mark.Fault()).FirstOrDefault(fault => fault is not null) is string first)
            throw new EegInputException($"{Path}: a mark cannot be used: {first}");
        if (own.Length > 0 && Part is { HoldsFeatures: true })
            throw new EegInputException($"{Path}: holds features, and no signal to mark. Leave out the marks.");
        return own.Length + Marks.Count == 0 ? this : this with { Marks = own };
    }

    /// <summary>Opens the recording, with what its BIDS sidecars say of it if it has any.</summary>
    public Recording Open()
    {
        try
        {
            Recording recording = Part is null ? BidsChannels.OpenDescribed(Path, Options) : Part.Open(Options);
            recording = MarkedRecording.Of(recording, Marks);
            recording.StatedTask = ValueOf(NamePart.Task);
            return recording;
        }
        catch (EegInputException error) when (Placeholders.AdviceForRecording(Path) is { } advice)
        {
            throw new EegInputException(advice, error);
        }
    }

    /// <summary>
    /// The recording's task, session or the like: from its row of the cohort table, or else from its name.
    /// </summary>
    internal string? ValueOf(NamePart part) =>
        (part == NamePart.Task ? StatedTask : part == NamePart.Session ? StatedSession : null) ?? part.ValueIn(Path);

    /// <summary>What the samples depend on besides the files, options and channels, for cache keys.</summary>
    internal string ContentKey() => (Part?.Digest?.Invoke() ?? Part?.Key) + string.Concat(Marks.Select(
        mark => FormattableString.Invariant($"|{mark.Stretch?.Start} {mark.Stretch?.Duration} {mark.Electrode}")));

    private static string DigestOf(float[][] channels)
    {
        const int FloatsAtATime = 1 << 20;
        var hash = new XxHash128();
        foreach (float[] channel in channels)
        {
            for (int start = 0, count; start < channel.Length; start += count)
            {
                count = Math.Min(FloatsAtATime, channel.Length - start);
                hash.Append(MemoryMarshal.AsBytes(channel.AsSpan(start, count)));
            }
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
