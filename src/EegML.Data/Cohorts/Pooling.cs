using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>Notices when unlike recordings, such as eyes open and eyes closed, are used as one kind.</summary>
internal static class Pooling
{
    public static void Warn(string where, List<Subject> subjects, CohortBuilder builder)
    {
        bool isSettled = false;
        foreach (NamePart part in NamePart.All)
        {
            bool isChosen = part.Wanted(builder.Options) is not null || part == builder.LabelPart;
            isSettled |= isChosen;
            if (!isChosen && Pooled(subjects, part) is { Count: > 1 } values)
            {
                isSettled = true;
                if (part == NamePart.Task && Selection.AreKnown(values, builder))
                    continue;
                string name = part == NamePart.Task || part == NamePart.Session ? part.Word : $"{part.Key}-";
                builder.Warnings.Add(new("pooled-recordings", $"{where}: recordings that differ in {name} "
                    + $"were pooled ({Wording.List(values, 8)}). To use one kind, choose it with {part.Option}."));
            }
        }

        isSettled |= builder.Warnings.Exists(warning => warning.Code == "split-folders");
        if (!isSettled && subjects.Find(NamesEyesOpenAndClosed) is { } subject)
        {
            builder.Warnings.Add(new("pooled-recordings", $"{where}: by their names, recordings with eyes open and "
                + $"with eyes closed were pooled, as for {subject.Id}. To use one kind, list it in a table."));
        }
    }

    private static bool NamesEyesOpenAndClosed(Subject subject)
    {
        if (subject.Recordings.Count < 2)
            return false;
        (bool hasOpen, bool hasClosed) = (false, false);
        foreach (RecordingSource source in subject.Recordings)
        {
            string[] words = ColumnWords.Words(Path.GetFileName(source.Path));
            bool isOpen = Array.Exists(words, word => word is "eo" or "open" or "opened" or "eyesopen");
            bool isClosed = Array.Exists(words, word => word is "ec" or "closed" or "close" or "eyesclosed");
            hasOpen |= isOpen && !isClosed;
            hasClosed |= isClosed && !isOpen;
        }

        return hasOpen && hasClosed;
    }

    private static List<string> Pooled(List<Subject> subjects, NamePart part)
    {
        // People differ in how many runs and sessions they have, and that alone pools nothing. A task may be the label.
        bool countsAcrossPeople = part == NamePart.Acq || part == NamePart.Desc;
        var pooled = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (Subject subject in subjects)
        {
            var own = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (RecordingSource source in subject.Recordings)
                own.Add(source.ValueOf(part) ?? NamePart.None);
            if (own.Count > 1 || countsAcrossPeople)
                pooled.UnionWith(own);
        }

        // Numbered sessions are visits, which are there to be pooled. Named ones, such as on and off, are conditions.
        static bool IsNumbered(string value) => value == NamePart.None || value is [.., >= '0' and <= '9'];
        var values = new List<string>(pooled);
        values.Sort(FileNames.Compare);
        return part == NamePart.Session && values.TrueForAll(IsNumbered) ? [] : values;
    }
}
