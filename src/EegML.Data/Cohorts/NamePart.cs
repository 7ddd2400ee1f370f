namespace EegML.Data;

/// <summary>
/// A part of BIDS file names that tells a person's recordings apart, and by which they can be chosen.
/// </summary>
/// <param name="Key">The part's key: <c>ses</c> in <c>sub-01_ses-2_eeg.edf</c>.</param>
/// <param name="Word">What messages, flags and table columns call it.</param>
/// <param name="Setting">The property of <see cref="CohortOptions"/> that chooses by it.</param>
/// <param name="Wanted">That property's value.</param>
internal sealed record NamePart(string Key, string Word, string Setting, Func<CohortOptions, string?> Wanted)
{
    /// <summary>What chooses the files whose names lack the part.</summary>
    public const string None = "none";

    public static readonly NamePart Session = new("ses", "session", nameof(Session), options => options.Session);
    public static readonly NamePart Task = new("task", "task", nameof(Task), options => options.Task);
    public static readonly NamePart Acq = new("acq", "acq", nameof(Acq), options => options.Acq);
    public static readonly NamePart Run = new("run", "run", nameof(Run), options => options.Run);
    public static readonly NamePart Desc = new("desc", "desc", nameof(Desc), options => options.Desc);
    public static readonly NamePart[] All = [Session, Task, Acq, Run, Desc];

    /// <summary>The flag or setting that chooses by this part.</summary>
    public string Option => $"CohortOptions.{Setting}";

    /// <summary>The part that a name such as <c>session</c> stands for, if any.</summary>
    public static NamePart? Named(string? name) => name is null ? null : Array.Find(All, part => part.IsCalled(name));

    public string? ValueIn(string file) => FileNames.Entity(file, Key);

    /// <summary>A value in the form in which it is compared: ses-01, 01 and 1 are one session.</summary>
    public string Plain(string value)
    {
        string plain = value.Trim().ToLowerInvariant();
        plain = plain.StartsWith(Key + "-", StringComparison.Ordinal) ? plain[(Key.Length + 1)..] : plain;
        return FileNames.IsNumber(plain) ? "0" + plain.TrimStart('0') : plain;
    }

    private bool IsCalled(string name)
    {
        string key = Table.Key(name);
        return key == Key || key == Word || key == Word + "id";
    }
}
