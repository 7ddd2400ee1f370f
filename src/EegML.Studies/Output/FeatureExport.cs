using System.Text;
using EegML.Data;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Studies.Configuration;
using EegML.Studies.Tables;

namespace EegML.Studies.Output;

/// <summary>One of several equal parts of a cohort. They are counted round, so that 0/4 is 4/4 and either way of counting covers everyone.</summary>
internal sealed record Shard(int Index, int Count)
{
    public bool Holds(int subject) => (subject + 1) % Count == Index % Count;
}

/// <summary>The features of an experiment's pipelines as one table. All that evaluating the experiment needs is left in the cache.</summary>
internal sealed class FeatureExport
{
    private readonly CohortFeatures _features;
    private readonly (string Pipeline, FeatureTable Table)[] _parts;
    private readonly RowLevel _level;

    public FeatureExport(Experiment experiment, string? pipeline, RowLevel level, Shard? shard, RunOptions run)
    {
        // Shards prepare an evaluation, so they must see its cohort: one without the unlabelled people.
        Cohort cohort = experiment.ScanCohort(needsLabels: false);
        (_features, _level) = (new(shard is not null && cohort.Classes.Count > 1 ? experiment.ScanCohort(needsLabels: true) : cohort, run), level);
        _parts =
        [
            .. (pipeline is null ? experiment.Pipelines : [experiment.Find(pipeline)])
                .SelectMany(one =>
                    Learner.Of(one, experiment, _features, ExperimentFile.Registry).Tables.SelectMany(table => table.Extractors.Select(extractor =>
                        (one.Name, Table: table.Signal.Request(level == RowLevel.Epoch ? level : table.Level, [extractor])))))
                .DistinctBy(part => (part.Table.Signal, Settings.SettingsWriter.Fingerprint(part.Table.Extractors))),
        ];
        if (level == RowLevel.Epoch && _features.Signals.Skip(1).Any())
            throw new EegInputException(
                "The pipelines clean or cut the signal differently, so their epochs do not line up in one table. Choose one with --pipeline.");
        _ = new StudyRun(pipeline is null ? experiment : experiment with { Study = [] }, _features, run);
        _features.Extract(shard is null ? null : shard.Holds);

        Names = [.. _parts.SelectMany(part => part.Table.Names)];
        if (Names.Distinct().Count() < Names.Length)
            Names = [.. _parts.SelectMany(part => part.Table.Names.Select(name => $"{part.Pipeline}:{name}"))];
        if (Names.Distinct().Count() < Names.Length)
            Names = [.. _parts.SelectMany((part, index) => part.Table.Names.Select(name => $"{part.Pipeline}#{index + 1}:{name}"))];
    }

    public string[] Names { get; }

    public SubjectFeatures[] People => _parts[0].Table.Signal.Subjects;

    public IEnumerable<EegWarning> Warnings => _features.Warnings;

    public void Save(string path) => AtomicFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write(Csv.Line(["subject", "label", .. _level == RowLevel.Epoch ? ["epoch"] : (string[])[], .. Names]));
        for (int person = 0; person < People.Length; person++)
        {
            FeatureMatrix[] parts = [.. _parts.Select(part => part.Table.Rows(part.Table.Signal.Subjects[person]))];
            for (int row = 0; row < (_level == RowLevel.Epoch ? People[person].Epochs : 1); row++)
            {
                IEnumerable<object> values = parts.SelectMany(
                    part => _level == RowLevel.Epoch ? part[row].ToArray() : part.Rows == 1 ? part.Values : part.Moments().Means)
                    .Select(value => (object)(float)value);
                object[] epochCell = _level == RowLevel.Epoch ? [row + 1] : [];
                writer.Write(Csv.Line([People[person].Subject.Id, People[person].Subject.Label, .. epochCell, .. values]));
            }
        }
    });
}
