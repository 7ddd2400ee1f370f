using System.Buffers;

namespace EegML.Data;

/// <summary>
/// Works out which folders of a cohort without a table are its classes, and which only wrap its files.
/// </summary>
internal sealed class ClassFolders(List<OwnedFile> files, CohortBuilder builder, Action<string, string> warn)
{
    private const string Separators = " _-.()";

    private static readonly SearchValues<char> AnySeparator = SearchValues.Create(Separators);

    /// <summary>Whether this is a person's name, as <c>s01</c> and <c>Patient 7</c> are.</summary>
    public static bool IsSubjectName(string name) => FileNames.StatedSubject(name) is not null
        || (HasDigit(name) && NameWords.HintsAtPerson(Table.Key(name).TrimEnd("0123456789".ToCharArray())));

    /// <summary>Gives each file its class, and leaves it the levels below that.</summary>
    public void Read()
    {
        while (files.TrueForAll(file => file.OwnLevels.Length > 2) && Folders() is [_])
            DropLevel(files);
        if (files.TrueForAll(file => file.OwnLevels.Length > 1 && NameWords.IsSplit(Table.Key(file.OwnLevels[0]))))
        {
            warn("split-folders", "its training and test folders are not classes, and were pooled. "
                + "An evaluation makes its own folds by subject.");
            DropLevel(files);
        }

        if (files.TrueForAll(file => file.OwnLevels.Length > 2 && IsPiece(file.OwnLevels[0])) && !NamesAnyFolder())
        {
            warn("split-folders", $"the folders {Wording.List(Folders())} are parts of one data set, and were pooled. "
                + $"If they are its classes, name them in {Wording.ClassesOption}.");
            DropLevel(files);
        }

        Dictionary<string, string> wholes = WholesOfParts();
        if (wholes.Count > 0 || AreClasses())
        {
            List<OwnedFile> inClasses = files.FindAll(file => file.OwnLevels.Length > 1);
            inClasses.ForEach(file => file.Label = wholes.GetValueOrDefault(file.OwnLevels[0], file.OwnLevels[0]));
            DropLevel(inClasses);
            DropWrappers();
        }

        files.ForEach(file => file.Id = file.OwnLevels[0]);
    }

    private static bool HasDigit(string name) => name.AsSpan().ContainsAnyInRange('0', '9');

    private static void DropLevel(List<OwnedFile> deep) => deep.ForEach(file => file.OwnLevels = file.OwnLevels[1..]);

    // As part1 and "Batch 2" are.
    private static bool IsPiece(string folder) =>
        HasDigit(folder) && NameWords.CountsPieces(Table.Key(folder).TrimEnd("0123456789".ToCharArray()));

    private bool NamesAnyFolder() => Array.Exists(Folders(), folder => builder.Merger.Names(folder)
        || builder.Options.Classes?.Contains(folder, StringComparer.OrdinalIgnoreCase) == true);

    // ADHD for ADHD_part1 and for "ADHD (part 2)".
    private static string? WholeOf(string folder)
    {
        ReadOnlySpan<char> numbered = folder.AsSpan().TrimEnd(')');
        ReadOnlySpan<char> titled = numbered.TrimEnd("0123456789");
        if (titled.Length == numbered.Length)
            return null;
        titled = titled.TrimEnd(Separators);
        int word = titled.LastIndexOfAny(AnySeparator) + 1;
        string whole = titled[..word].TrimEnd(Separators).ToString();
        return whole.Length > 0 && NameWords.CountsPieces(titled[word..].ToString().ToLowerInvariant()) ? whole : null;
    }

    private string[] Folders() =>
    [
        .. files.Where(file => file.OwnLevels.Length > 1).Select(file => file.OwnLevels[0])
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    // A user who names such a folder as a class means it as one.
    private Dictionary<string, string> WholesOfParts()
    {
        string[] folders = Folders();
        var wholes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string folder in folders)
        {
            if (WholeOf(folder) is { } whole && !IsSubjectName(whole))
                wholes[folder] = whole;
        }

        int classes = folders.Select(folder => wholes.GetValueOrDefault(folder, folder))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Count();
        IReadOnlyList<string> chosen = builder.Options.Classes ?? [];
        bool isNamed = wholes.Any(part => chosen.Contains(part.Key, StringComparer.OrdinalIgnoreCase)
            || (builder.Merger.Names(part.Key) && !builder.Merger.Names(part.Value)));
        if (isNamed || classes < 2 || classes == folders.Length)
            return [];
        IEnumerable<string> merged = wholes.GroupBy(part => part.Value, part => part.Key)
            .Select(parts => $"{string.Join(" and ", parts)} as {parts.Key}");
        warn("merged-classes", $"folders that are parts of one class were read together: {string.Join("; ", merged)}. "
            + $"To keep them apart, name them in {Wording.ClassesOption}.");
        return wholes;
    }

    // Numbered folders are people when there are many, or more of them than any one holds.
    private bool AreClasses()
    {
        var folders = files.Where(file => file.OwnLevels.Length > 1)
            .GroupBy(file => file.OwnLevels[0], file => file.OwnLevels[1])
            .ToList();
        bool AreNumberedPeople() => folders.TrueForAll(folder =>
            HasDigit(folder.Key) && (folders.Count >= 8 || folder.Distinct().Count() < folders.Count));
        bool areNamed = folders.Exists(folder => builder.Merger.Names(folder.Key));
        return folders.Count >= 2
            && (areNamed || !(folders.TrueForAll(folder => IsSubjectName(folder.Key)) || AreNumberedPeople()));
    }

    // In patients/edf/1.edf and controls/edf/2.edf, edf is nobody. Nor are eyes_open and eyes_closed.
    private void DropWrappers()
    {
        while (files.TrueForAll(file => file.Label is not null && file.OwnLevels.Length > 1))
        {
            string[] names = Folders();
            bool areWrappers = names is [string only]
                ? !IsSubjectName(only)
                : Array.TrueForAll(names, name => NameWords.IsCircumstance(Table.Key(name), TokenKind.Word));
            if (!areWrappers)
                break;
            if (names.Length > 1)
            {
                warn("split-folders", $"the folders {Wording.List(names)} are not people, and were pooled. "
                    + "To use one alone, list it in a table.");
            }

            DropLevel(files);
        }
    }
}
