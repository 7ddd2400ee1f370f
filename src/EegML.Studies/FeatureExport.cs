using EegML.Data;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Studies.Tables;

namespace EegML.Studies;

/// <summary>The features of an experiment's pipelines as one table.</summary>
/// <seealso cref="Experiment.ExportFeatures"/>
public sealed class FeatureExport
{
    private readonly CohortFeatures _features;
    private readonly (string Pipeline, FeatureTable Table)[] _parts;
    private readonly RowLevel _level;

    internal FeatureExport(Experiment experiment, string? pipeline, RowLevel level, Shard? shard, RunOptions run)
    {
        if (shard is { IsValid: false })
            throw new EegInputException($"There is no shard {shard.Index} of {shard.Count}. Count them from 1.");

        // Shards prepare an evaluation, so they must see its cohort: one without the unlabelled people.
        Cohort cohort = experiment.ScanCohort(needsLabels: false);
        experiment = experiment.For(cohort);
        if (shard is not null && cohort.Classes.Count > 1)
            cohort = experiment.ScanCohort(needsLabels: true);
        (_features, _level) = (new(cohort, run), level);
        IReadOnlyList<Pipeline> pipelines = pipeline is null ? experiment.Pipelines : [experiment.Find(pipeline)];
        _parts =
        [
            .. pipelines.SelectMany(one => Request(one, experiment), (one, table) => (one.Name, Table: table))
                .DistinctBy(part => (part.Table.Signal, Settings.SettingsWriter.Fingerprint(part.Table.Extractors))),
        ];
        if (level == RowLevel.Epoch && _features.Signals.Skip(1).Any())
        {
            throw new EegInputException(
                "The pipelines clean or cut the signal differently, so their epochs do not line up in one table. "
                + "Choose one with ExportSettings.Pipeline.");
        }

        _ = new StudyRun(pipeline is null ? experiment : experiment with { Study = [] }, _features, run);
        _features.Extract(shard is null ? null : shard.Holds);
        Names = DistinctNames();
        Warnings = run.Worded(_features.Warnings);
    }

    /// <summary>The name of each feature.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The number of people.</summary>
    public int Subjects => People.Length;

    /// <summary>The number of people whose features all came from the cache.</summary>
    public int CachedSubjects => People.Count(person => person.WasCached);

    /// <summary>What was odd about the cohort or its recordings.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; }

    private SubjectFeatures[] People => _parts[0].Table.Signal.Subjects;

    /// <summary>The rows, in the cohort's order. Each is made as it is asked for.</summary>
    public IEnumerable<FeatureRow> Rows()
    {
        for (int person = 0; person < People.Length; person++)
        {
            Subject subject = People[person].Subject;
            if (_parts.Select(part => part.Table.Signal.Subjects[person].Absence).Max() is string absence)
                throw new EegInputException(
                    $"Subject {subject.Id} lacks the features of one member of the vote. {absence}");
            FeatureMatrix[] parts = [.. _parts.Select(part => part.Table.Rows(part.Table.Signal.Subjects[person]))];
            if (_level == RowLevel.Subject)
            {
                yield return new(subject.Person, subject.Label, null, Joined(parts, MeanOf));
                continue;
            }

            for (int epoch = 0; epoch < People[person].Epochs; epoch++)
            {
                float[] values = Joined(parts, part => part[epoch].ToArray());
                yield return new(subject.Person, subject.Label, epoch + 1, values);
            }
        }
    }

    /// <summary>Writes the rows as a CSV table, atomically.</summary>
    /// <exception cref="EegInputException">The file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.Write(path, Write);
    }

    private static double[] MeanOf(FeatureMatrix part) => part.Rows == 1 ? part.Values : part.Moments().Means;

    private static float[] Joined(FeatureMatrix[] parts, Func<FeatureMatrix, double[]> valuesOf) =>
        [.. parts.SelectMany(valuesOf).Select(value => (float)value)];

    // A table for each extractor, so that those which pipelines share can be written once.
    private IEnumerable<FeatureTable> Request(Pipeline pipeline, Experiment experiment)
    {
        foreach (FeatureTable table in Learner.Of(pipeline, experiment, _features).Tables)
        {
            RowLevel level = _level == RowLevel.Epoch ? _level : table.Level;
            foreach (Features.Extractor extractor in table.Extractors)
                yield return table.Signal.Request(level, [extractor]);
        }
    }

    // Names that clash get their pipeline's name in front, and if need be their part's number too.
    private string[] DistinctNames()
    {
        string[] Prefixed(Func<int, string> prefix) =>
            [.. _parts.SelectMany((part, index) => part.Table.Names.Select(name => prefix(index) + name))];
        static bool AreDistinct(string[] names) => names.Distinct().Count() == names.Length;

        string[] names = Prefixed(_ => "");
        if (!AreDistinct(names))
            names = Prefixed(index => $"{_parts[index].Pipeline}:");
        return AreDistinct(names) ? names : Prefixed(index => $"{_parts[index].Pipeline}#{index + 1}:");
    }

    private void Write(Stream stream)
    {
        using var csv = new CsvOutput(stream);
        string[] epochColumn = _level == RowLevel.Epoch ? ["epoch"] : [];
        csv.Row(["subject", "label", .. epochColumn, .. Names]);
        foreach (FeatureRow row in Rows())
        {
            csv.Cell(row.Subject);
            csv.Cell(row.Label);
            if (row.Epoch is int epoch)
                csv.Cell(epoch);
            foreach (float value in row.Values)
                csv.Number(value);
            csv.EndRow();
        }
    }
}
