namespace EegML.Data;

/// <summary>Chooses recordings by task, session and the other parts of their names.</summary>
internal static class Selection
{
    /// <summary>The files whose names have the chosen parts.</summary>
    public static HashSet<string> OfFiles(string where, List<string> files, CohortBuilder builder, bool allowsSeveralTasks)
    {
        foreach (NamePart part in NamePart.All)
            files = Keep(where, files, part.ValueIn, part, builder);

        bool mayMixTasks = allowsSeveralTasks || builder.IsProposal || builder.Options.Task is not null
            || builder.LabelPart == NamePart.Task;
        if (!mayMixTasks && Values(files, NamePart.Task.ValueIn) is { Count: > 1 } tasks && !AreKnown(tasks, builder))
        {
            builder.Refuse($"{where}: the recordings are of several tasks ({Wording.List(tasks)}). "
                + $"Choose one with {NamePart.Task.Option}.");
        }

        return [.. files];
    }

    /// <summary>The items with a wanted value of the part, or all of them when none is wanted or none has it.</summary>
    public static List<T> Keep<T>(
        string where, List<T> items, Func<T, string?> valueOf, NamePart part, CohortBuilder builder)
    {
        if (part.Wanted(builder.Options) is not { } given || items.Count == 0)
            return part == NamePart.Task ? OfWantedState(items, valueOf, builder) : items;
        List<string> values = Values(items, valueOf);
        string PlainValue(T item) => part.Plain(valueOf(item) is { Length: > 0 } value ? value : NamePart.None);
        HashSet<string> present = [.. items.ConvertAll(PlainValue)];

        // A table's own value may hold a comma.
        string[] wanted = present.Contains(part.Plain(given)) || given.AsSpan().Trim(", ").IsEmpty
            ? [given]
            : given.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] absent = Array.FindAll(wanted, value => !present.Contains(part.Plain(value)));
        foreach (string value in absent)
        {
            string remedy = values.Count == 0
                ? $"No file's name has a {part.Key}- part, so leave out {part.Option}."
                : $"{Wording.Nearest(value, values)} Choose among {Wording.List(values)} with {part.Option}.";
            builder.Refuse($"{where}: no recording is of the {part.Word} '{value}'. {remedy}");
        }

        HashSet<string> kept = [.. Array.ConvertAll(wanted, part.Plain)];
        return absent.Length > 0 ? items : items.FindAll(item => kept.Contains(PlainValue(item)));
    }

    public static string Describe(CohortOptions options) =>
        (options is { Task: null, TaskFits: not null } ? " in the chosen state" : "")
        + Of("of task", options.Task) + Of("from session", options.Session) + Of("of acq", options.Acq)
        + Of("of run", options.Run) + Of("of desc", options.Desc);

    /// <summary>Whether the state that is asked for settles which of these tasks are used.</summary>
    public static bool AreKnown(List<string> tasks, CohortBuilder builder) =>
        builder.Options.TaskFits is { } fits && tasks.TrueForAll(task => fits(task) is not null);

    // Where this would leave nothing, or a person without a verdict, reading the recording says what is wrong.
    private static List<T> OfWantedState<T>(List<T> items, Func<T, string?> valueOf, CohortBuilder builder)
    {
        if (builder.Options.TaskFits is not { } fits || builder.IsForScoring || builder.LabelPart == NamePart.Task)
            return items;
        List<T> kept = items.FindAll(item => valueOf(item) is not { Length: > 0 } task || fits(task) != false);
        return kept.Count > 0 ? kept : items;
    }

    private static string Of(string words, string? value) => value is null ? "" : $" {words} {value}";

    private static List<string> Values<T>(List<T> items, Func<T, string?> valueOf)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (T item in items)
        {
            if (valueOf(item) is { Length: > 0 } value)
                seen.Add(value);
        }

        var values = new List<string>(seen);
        values.Sort(FileNames.Compare);
        return values;
    }
}
