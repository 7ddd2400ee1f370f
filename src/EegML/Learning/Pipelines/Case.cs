using EegML.Extraction;
using EegML.Learning;

namespace EegML.Pipelines;

/// <summary>
/// What lies on one side of a split: a whole subject, their recordings at one site or, in the leaky split alone, one of
/// their epochs.
/// </summary>
internal sealed record Case(int Subject, int? Epoch = null)
{
    /// <summary>The places of its recordings among the subject's, or null for all of them.</summary>
    public int[]? Recordings { get; init; }

    /// <summary>Why it has no rows, or null if it has some.</summary>
    public string? Absence(FeatureTable table) => Recordings is null ? table.Absence(Subject) : Part(table).Absence;

    public FeatureMatrix Rows(FeatureTable table)
    {
        if (Epoch is not int epoch)
            return Recordings is null ? table.Rows(Subject) : table.Rows(Part(table));
        var row = new FeatureMatrix(1, table.Names.Length);
        table.CopyRow(table.Signal.Subjects[Subject], epoch, row[0]);
        return row;
    }

    public PersonFacts Facts(FeatureTable table)
    {
        SubjectFeatures own = Recordings is null ? table.Signal.Subjects[Subject] : Part(table);
        return PersonFacts.Of(own.Subject, [.. own.Recordings.Select(one => one.Header.Source)], table.CohortColumns);
    }

    private SubjectFeatures Part(FeatureTable table)
    {
        RecordingFeatures[] all = table.Signal.Subjects[Subject].Recordings;
        return new(table.Signal, Array.ConvertAll(Recordings!, place => all[place]));
    }
}
