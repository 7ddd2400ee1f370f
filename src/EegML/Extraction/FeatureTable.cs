using EegML.Features;
using EegML.Learning;

namespace EegML.Extraction;

/// <summary>Named features of every subject: one row each, or one row an epoch. Pipelines that ask for the same extractor share its values.</summary>
internal sealed class FeatureTable(SignalExtraction signal, RowLevel level, IReadOnlyList<Extractor> extractors, int[] parts, string[] names)
{
    public SignalExtraction Signal => signal;

    public RowLevel Level => level;

    public IReadOnlyList<Extractor> Extractors => extractors;

    public string[] Names => names;

    /// <summary>The time that the features took on one core, whenever they were computed.</summary>
    public double Seconds => signal.Subjects.Sum(subject => parts.Sum(part => subject.Parts[part].Seconds));

    public int RowCount(int subject) => RowCount(signal.Subjects[subject]);

    public int RowCount(SubjectFeatures subject) => level == RowLevel.Subject ? 1 : subject.Epochs;

    public void CopyRow(SubjectFeatures subject, int row, Span<double> destination)
    {
        int rows = RowCount(subject), column = 0;
        foreach (int part in parts)
        {
            float[] values = subject.Parts[part].Values;
            foreach (float value in values.AsSpan(row * (values.Length / rows), values.Length / rows))
                destination[column++] = value;
        }
    }

    public FeatureMatrix Rows(SubjectFeatures subject)
    {
        var rows = new FeatureMatrix(RowCount(subject), names.Length);
        for (int row = 0; row < rows.Rows; row++)
            CopyRow(subject, row, rows[row]);
        return rows;
    }

    /// <summary>One row a subject, the mean of their rows.</summary>
    public FeatureMatrix SubjectMeans()
    {
        var means = new FeatureMatrix(signal.Subjects.Length, names.Length);
        for (int subject = 0; subject < means.Rows; subject++)
            Rows(signal.Subjects[subject]).Moments().Means.CopyTo(means[subject]);
        return means;
    }
}
