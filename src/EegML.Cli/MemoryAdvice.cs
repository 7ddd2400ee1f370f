namespace EegML.Cli;

/// <summary>Says what to do about a lack of memory, by the work in which it ran out.</summary>
internal static class MemoryAdvice
{
    // The first cause with a place among the calls that were under way applies.
    private static readonly (string[] Places, string Work, string Advice)[] Causes =
    [
        (["EegML.Data.Feature", "EegML.Data.DataTableShape", "EegML.Preparation.Table"],
            "read the table", "It is held whole, so export fewer columns, or one row for each person."),
        (["EegML.Data.SampleTable"],
            "read the table of samples", "It is held whole, so give each person a file of their own."),
        (["EegML.Evaluation.Identities"],
            "search for one person under several ids", "If each person has one id, --trust-ids skips the search."),
        (["EegML.Pipelines.", "EegML.Learning.", "EegML.Torch."],
            "fit the model", "Use fewer --jobs or fewer features, and 'level: subject' if rows are epochs."),
        (["EegML.Data.Formats."],
            "read a recording", "Use fewer --jobs, or export it as EDF, which is read in parts."),
        (["EegML.Cleaning."], "clean a recording", "Use fewer --jobs, fewer channels or a lower rate."),
        (["EegML.Extraction.", "EegML.Features."], "compute the features", "Use fewer --jobs or fewer features."),
    ];

    /// <param name="stackTrace">That of the exception.</param>
    public static string For(string? stackTrace)
    {
        string calls = stackTrace ?? "";
        foreach ((string[] places, string work, string advice) in Causes)
        {
            if (Array.Exists(places, place => calls.Contains(place, StringComparison.Ordinal)))
                return $"There is not enough memory to {work}. {advice}";
        }

        return "There is not enough memory. Close other programs, or use a machine with more.";
    }
}
