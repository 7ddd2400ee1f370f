using EegML.Data;
using EegML.Extraction;
using EegML.Features;

namespace EegML.Pipelines;

/// <summary>Where a pipeline's features come from: a cohort's recordings, or rows of epochs.</summary>
internal interface IFeatureSource
{
    /// <summary>The cohort, which has the facts. Rows of epochs have none.</summary>
    Cohort? Cohort => null;

    /// <summary>Asks for features of the recordings as read in one way. Only a vote's member may lack people.</summary>
    FeatureTable Request(
        Preprocessing reading, bool mayLackPeople, RowLevel level, IReadOnlyList<Extractor> extractors);

    /// <summary>Asks that each person be in at least one of the tables of a vote.</summary>
    void RequireEveryone(IEnumerable<FeatureTable> vote);
}

/// <summary>Features from a cohort, which must extract them before anything is fitted.</summary>
internal sealed class CohortSource(CohortFeatures features) : IFeatureSource
{
    /// <summary>Each way of reading that was asked for, and the plan that it led to.</summary>
    public List<(Preprocessing Reading, SignalExtraction Signal)> Readings { get; } = [];

    public Cohort Cohort => features.Cohort;

    public FeatureTable Request(
        Preprocessing reading, bool mayLackPeople, RowLevel level, IReadOnlyList<Extractor> extractors)
    {
        SignalExtraction signal = features.Signal(reading, mayLackPeople);
        Readings.Add((reading, signal));
        FeatureTable table = signal.Request(level, extractors);
        table.CohortColumns = Cohort.Columns;
        return table;
    }

    public void RequireEveryone(IEnumerable<FeatureTable> vote) =>
        features.Votes.Add([.. vote.Select(table => table.Signal).Distinct()]);
}
