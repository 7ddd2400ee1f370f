namespace EegML.Data;

/// <summary>All that is known of one person, or within subjects of one person and label, during a scan.</summary>
internal sealed class Person(string id, string where)
{
    private readonly HashSet<string> _keys = [];

    /// <summary>Of the id's spellings, the last in ordinal order, once all rows are read.</summary>
    public string Id { get; set; } = id;

    /// <summary>Where the person is first named.</summary>
    public string Where => where;

    /// <summary>Each label, and where it was first given.</summary>
    public Dictionary<string, string> Labels { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The label that each row or file gives.</summary>
    public Dictionary<string, string> LabelsByPlace { get; } = [];

    public List<RecordingSource> Recordings { get; } = [];

    /// <summary>The rows that describe the person. Those that name a file count once it is chosen.</summary>
    public List<RowValues> Rows { get; } = [];

    /// <summary>The rows whose file was not found.</summary>
    public List<RowValues> Unfound { get; } = [];

    /// <summary>Faults that count only if the person's class is kept.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>The files that were not found and why, where such are skipped.</summary>
    public List<(string? File, string Reason)> Missing { get; } = [];

    /// <summary>Whether the choice of a task or session set aside a recording of this person.</summary>
    public bool HasUnselected { get; set; }

    /// <summary>
    /// Whether the data set lists the person and has no EEG of them, as with one who only had an MRI.
    /// </summary>
    public bool LacksEeg { get; set; }

    /// <summary>Whether the person has recordings, but none of the chosen task and session.</summary>
    public bool IsUnselected => HasUnselected && Recordings.Count == 0 && Faults.Count + Missing.Count == 0;

    /// <summary>What tells recordings apart: one file may hold several, each in its own variable or rows.</summary>
    public static string KeyOf(RecordingSource source) =>
        source.Part is { } part ? $"{PlaceOf(source)}\0{part.Key}" : PlaceOf(source);

    /// <summary>Adds a recording if it is among the selected files. Returns false when the person already has it.</summary>
    public bool Offer(string file, ReadOptions read, HashSet<string>? selected = null) =>
        Offer(new RecordingSource(file, read), selected);

    /// <inheritdoc cref="Offer(string, ReadOptions, HashSet{string})"/>
    public bool Offer(RecordingSource source, HashSet<string>? selected = null)
    {
        if (selected?.Contains(source.Path) == false)
        {
            HasUnselected = true;
            return true;
        }

        if (source.Row is RowValues { File: not null } row)
            Rows.Add(row);
        bool isNew = _keys.Add(KeyOf(source));
        if (isNew)
            Recordings.Add(source);
        return isNew;
    }

    /// <summary>The recordings by name. The parts of one file keep the order in which they were added.</summary>
    public List<RecordingSource> OrderedRecordings() => Recordings.Count < 2
        ? Recordings
        : [.. Recordings.OrderBy(PlaceOf, Comparer<string>.Create(FileNames.Compare))];

    private static string PlaceOf(RecordingSource source) =>
        source.Options.Variable is { } variable ? $"{source.Path}\0{variable}" : source.Path;
}
