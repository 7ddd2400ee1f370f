using EegML.Data;

namespace EegML.Studies.Inspection;

internal static class Inspector
{
    public static Summary Of(string path, CohortOptions options, RunOptions run)
    {
        if (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path))
            return ModelSummary.Of(path);
        return Cohort.IsCohort(path) ? CohortSummary.Of(path, options, run) : RecordingSummary.Of(path, options.Read);
    }
}
