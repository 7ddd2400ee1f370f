using EegML.Features;
using EegML.Learning;
using EegML.Signals;

namespace EegML.Extraction;

/// <summary>
/// Named features of every subject: one row each, or one row an epoch. Pipelines that ask for the same extractor share
/// its values.
/// </summary>
internal sealed class FeatureTable(
    SignalExtraction? signal, RowLevel level, IReadOnlyList<Extractor> extractors, int[] parts, string[] names)
{
    private FeatureMatrix?[]? _subjectRows;
    private FeatureMatrix[]? _given;

    public SignalExtraction Signal => signal ?? throw new InvalidOperationException("These rows have no recordings.");

    public RowLevel Level => level;

    public IReadOnlyList<Extractor> Extractors => extractors;

    public string[] Names => names;

    /// <summary>The columns of the cohort, if a pipeline is trained on this table.</summary>
    public IReadOnlyList<Data.CohortColumn>? CohortColumns { get; set; }

    /// <summary>The time that the features took on one core, whenever they were computed.</summary>
    public double Seconds => Signal.Subjects
        .Where(subject => subject.Absence is null)
        .Sum(subject => parts.Sum(part => subject.Parts[part].Seconds));

    /// <summary>
    /// A table of each subject's rows as given. It serves for fitting, which reads by subject number.
    /// </summary>
    public static FeatureTable Given(
        RowLevel level, IReadOnlyList<Extractor> extractors, string[] names, FeatureMatrix[] rows) =>
        new(null, level, extractors, [], names) { _given = rows };

    /// <summary>Why a subject has no rows, or null if they have some.</summary>
    public string? Absence(int subject)
    {
        if (_given is null)
            return Signal.Subjects[subject].Absence;
        return _given[subject].Rows > 0 ? null : "Their rows hold no such epochs.";
    }

    /// <summary>A person who is absent under this table's plan has no rows.</summary>
    public int RowCount(SubjectFeatures subject) =>
        level == RowLevel.Subject ? Math.Min(1, subject.Epochs) : subject.Epochs;

    public void CopyRow(SubjectFeatures subject, int row, Span<double> destination)
    {
        using var stored = new Pooled<float>(names.Length);
        ReadRow(subject, row, stored.Span);
        Vectors.Widen(stored.Span, destination);
    }

    /// <summary>A person's one row is made once, as every fold asks for it. It is only ever read.</summary>
    public FeatureMatrix Rows(int subject)
    {
        if (_given is not null)
            return _given[subject];
        if (level == RowLevel.Epoch)
            return Rows(Signal.Subjects[subject]);
        LazyInitializer.EnsureInitialized(ref _subjectRows, () => new FeatureMatrix?[Signal.Subjects.Length]);
        return _subjectRows[subject] ??= Rows(Signal.Subjects[subject]);
    }

    public FeatureMatrix Rows(SubjectFeatures subject)
    {
        if (level == RowLevel.Epoch)
            return FeatureMatrix.Deferred(RowCount(subject), names.Length, (row, into) => ReadRow(subject, row, into));
        var rows = new FeatureMatrix(RowCount(subject), names.Length);
        for (int row = 0; row < rows.Rows; row++)
            CopyRow(subject, row, rows[row]);
        return rows;
    }

    /// <summary>One row a subject, the mean of their rows. Those who are absent are left out. Only read it.</summary>
    public FeatureMatrix SubjectMeans()
    {
        int[] present = [.. Enumerable.Range(0, Signal.Subjects.Length).Where(i => Signal.Subjects[i].Absence is null)];
        if (level == RowLevel.Subject && present.Length > 0)
            return FeatureMatrix.Stack(Array.ConvertAll(present, Rows), names.Length, mayShare: true);
        var means = new FeatureMatrix(present.Length, names.Length);
        var scratch = new double[names.Length];
        for (int subject = 0; subject < means.Rows; subject++)
        {
            FeatureMatrix rows = Rows(present[subject]);
            for (int row = 0; row < rows.Rows; row++)
                Vectors.AddScaled(means[subject], rows.Read(row, scratch), 1.0 / rows.Rows);
        }

        return means;
    }

    private void ReadRow(SubjectFeatures subject, int row, Span<float> destination)
    {
        foreach (int part in parts)
        {
            int width = (int)(subject.Parts[part].Length / RowCount(subject));
            subject.Parts[part].Read((long)row * width, destination[..width]);
            destination = destination[width..];
        }
    }
}
