namespace EegML.Cli;

/// <summary>Says what to do about a lack of memory, by the work in which it ran out.</summary>
internal static class MemoryAdvice
{
    // The first cause with a place among the calls that were under way applies. When memory is so short that the
    // runtime keeps no calls, the last stage of progress stands in for them.
    private static readonly (string[] Places, string Work, string Advice)[] Causes =
    [
        (["EegML.Data.Feature", "EegML.Data.DataTableShape", "EegML.Preparation.Table"],
            "read the table", "It is held whole, so export fewer columns, or one row for each person."),
        (["EegML.Data.SampleTable"],
            "read the table of samples", "It is held whole, so give each person a file of their own."),
        (["Reading a file"], "read the file", "It is held whole, so export fewer columns or fewer rows."),
        (["EegML.Evaluation.Identities", "Comparing people"],
            "search for one person under several ids", "If each person has one id, --trust-ids skips the search."),
        (["EegML.Pipelines.", "EegML.Learning.", "EegML.Torch.", "Fitting", "Training"],
            "fit the model", "Use fewer --jobs or fewer features, and 'level: subject' if rows are epochs."),
        (["EegML.Data.Formats."],
            "read a recording", "Use fewer --jobs, or export it as EDF, which is read in parts."),
        (["EegML.Cleaning.", "Cleaning recordings"],
            "clean a recording", "Use fewer --jobs, fewer channels or a lower rate."),
        (["EegML.Extraction.", "EegML.Features.", "Extracting features"],
            "compute the features", "Use fewer --jobs or fewer features."),
    ];

    /// <param name="stackTrace">That of the exception.</param>
    /// <param name="stage">The last stage of progress.</param>
    public static string For(string? stackTrace, string? stage = null) => Matching(stackTrace ?? "")
        ?? Matching(stage ?? "")
        ?? "There is not enough memory. Close other programs, or use a machine with more.";

    private static string? Matching(string clues)
    {
        foreach ((string[] places, string work, string advice) in Causes)
        {
            if (Array.Exists(places, place => clues.Contains(place, StringComparison.Ordinal)))
                return $"There is not enough memory to {work}. {advice}";
        }

        return null;
    }
}
