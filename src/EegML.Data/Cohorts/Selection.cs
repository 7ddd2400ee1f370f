namespace EegML.Data;

/// <summary>Chooses recordings by task and session.</summary>
internal static class Selection
{
    /// <summary>The files whose names have the chosen session and task.</summary>
    public static HashSet<string> OfFiles(string where, List<string> files, CohortBuilder builder, bool allowsSeveralTasks)
    {
        files = Keep(where, files, file => FileNames.Entity(file, "ses"), "session", builder.Options.Session, builder);
        files = Keep(where, files, file => FileNames.Entity(file, "task"), "task", builder.Options.Task, builder);
        if (!allowsSeveralTasks && builder.Options.Task is null && Values(files, file => FileNames.Entity(file, "task")) is { Count: > 1 } tasks)
            builder.Refuse($"{where}: the recordings are of several tasks ({Wording.List(tasks)}). Choose one with --task.");
        return [.. files];
    }

    /// <summary>The items with the wanted value of an option, or all of them when none is wanted or none has it.</summary>
    public static List<T> Keep<T>(string where, List<T> items, Func<T, string?> valueOf, string option, string? wanted, CohortBuilder builder)
    {
        if (wanted is null || items.Count == 0)
            return items;
        string key = option == "session" ? "ses-" : "task-";
        List<T> kept = items.FindAll(item => valueOf(item) is { } value && Plain(value, key) == Plain(wanted, key));
        if (kept.Count > 0)
            return kept;

        List<string> values = Values(items, valueOf);
        builder.Refuse($"{where}: no recording is of the {option} '{wanted}'. " + (values.Count == 0
            ? $"No file's name has a {key} part, so leave out --{option}."
            : $"{Wording.Nearest(wanted, values)} Choose among {Wording.List(values)} with --{option}."));
        return items;
    }

    public static string Describe(CohortOptions options) =>
        (options.Task is null ? "" : $" of task {options.Task}") + (options.Session is null ? "" : $" from session {options.Session}");

    // ses-01, 01 and 1 are one session.
    private static string Plain(string value, string key)
    {
        string plain = value.Trim().ToLowerInvariant();
        plain = plain.StartsWith(key, StringComparison.Ordinal) ? plain[key.Length..] : plain;
        return FileNames.IsNumber(plain) ? "0" + plain.TrimStart('0') : plain;
    }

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
