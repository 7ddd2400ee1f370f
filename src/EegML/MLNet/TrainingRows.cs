using EegML.Data;
using EegML.Evaluation;
using EegML.Learning;
using EegML.Pipelines;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.MLNet;

/// <summary>The columns that a trainer reads.</summary>
/// <param name="Values">The vector of features or epochs, or null to read only who is who.</param>
/// <param name="Label">The label, or null for none.</param>
/// <param name="Subject">Whose row it is, or null if each row is another person.</param>
internal sealed record TrainingColumns(string? Values, string? Label, string? Subject)
{
    /// <summary>The columns of facts, such as the site.</summary>
    public string[] Facts { get; init; } = [];
}

/// <summary>The rows of a data view, gathered by subject.</summary>
internal sealed class TrainingRows
{
    private const int MostClasses = 1 << 16;

    private readonly IDataView _data;
    private readonly TrainingColumns _columns;

    /// <summary>Reads the view in one pass, as each pass may extract the features again.</summary>
    /// <param name="data">The view.</param>
    /// <param name="columns">What to read.</param>
    /// <param name="classes">The order of the classes, if the caller states it.</param>
    public TrainingRows(IDataView data, TrainingColumns columns, IReadOnlyList<string>? classes = null)
    {
        (_data, _columns) = (data, columns);
        IGrouping<string, Row>[] subjects = [.. Scan().GroupBy(row => row.Subject)];
        if (subjects.Length == 0)
            throw Unusable();
        Ids = Array.ConvertAll(subjects, subject => subject.Key);
        Vectors = Array.ConvertAll(subjects, subject => subject.Select(row => row.Values).ToArray());
        Facts = Array.ConvertAll(subjects, FactsOf);

        string[] labels = Array.ConvertAll(subjects, LabelOf);
        Classes = columns.Label is null ? [] : ClassesOf(labels, classes);
        Labelling = new(
            Array.ConvertAll(labels, label => Math.Max(0, Array.IndexOf(Classes, label))),
            Folds.OnePerGroup(subjects.Select(subject => subject.First().Person)));
    }

    public string[] Ids { get; }

    /// <summary>Each subject's rows.</summary>
    public float[][][] Vectors { get; }

    /// <summary>Each subject's facts.</summary>
    public PersonFacts[] Facts { get; }

    /// <summary>The classes, the positive one first.</summary>
    public string[] Classes { get; }

    /// <summary>Each subject's class and person.</summary>
    public Labelling Labelling { get; }

    /// <summary>
    /// For a key label, its classes in the key's order, which is how ML.NET reads a vector of scores.
    /// </summary>
    public string[]? KeyOrder
    {
        get
        {
            DataViewSchema.Column label = _data.Schema[_columns.Label!];
            return label.Type is KeyDataViewType { Count: <= MostClasses } key
                ? TextAnnotation.Read(label, TextAnnotation.KeyValues)
                    ?? [.. Enumerable.Range(1, (int)key.Count).Select(number => $"{number}")]
                : null;
        }
    }

    /// <summary>Each subject's rows as features, and the slot names of the features or else their indices.</summary>
    public (FeatureMatrix[] People, string[] Names) Features()
    {
        int width = Vectors[0][0].Length;
        if (Vectors.SelectMany(rows => rows).Any(row => row.Length != width || !Array.TrueForAll(row, float.IsFinite)))
            throw Unusable();
        string[] slots = TextAnnotation.Read(_data.Schema[_columns.Values!], TextAnnotation.SlotNames) ?? [];
        string NameOf(int slot) =>
            slot < slots.Length && slots[slot].Length > 0 ? slots[slot] : $"{_columns.Values}.{slot}";
        return (
            Array.ConvertAll(Vectors, rows => FeatureMatrix.Of(Array.ConvertAll(rows, row => RowKernel.Widen(row)))),
            [.. Enumerable.Range(0, width).Select(NameOf)]);
    }

    public static DataViewSchema.Column Column(IDataView data, string name) =>
        data.Schema.GetColumnOrNull(name) ?? throw new ArgumentOutOfRangeException(
            nameof(data),
            $"Expected a column '{name}'; the columns are {string.Join(", ", data.Schema.Select(one => one.Name))}.");

    private PersonFacts FactsOf(IGrouping<string, Row> subject) => new(
        $"subject {subject.Key}", column => subject.Select(row => row.Facts[Array.IndexOf(_columns.Facts, column)]));

    private string LabelOf(IGrouping<string, Row> subject) => subject.All(row => row.Label == subject.First().Label)
        ? subject.First().Label
        : throw new EegInputException(
            $"Column '{_columns.Label}': subject {subject.Key} has more than one label. Give each person one.");

    // A boolean label's positive class is true; other labels sort with a control-like name last.
    private string[] ClassesOf(string[] labels, IReadOnlyList<string>? wanted)
    {
        bool isBoolean = _data.Schema[_columns.Label!].Type is BooleanDataViewType;
        string[] classes = wanted is not null ? [.. wanted]
            : isBoolean ? [bool.TrueString, bool.FalseString]
            : [.. labels.Distinct().Order(Comparer<string>.Create(ClassLabels.Compare))];
        if (classes.Length >= 2 && labels.ToHashSet().SetEquals(classes) && !classes.Contains(""))
            return classes;
        throw new EegInputException(
            $"Column '{_columns.Label}': the rows have the labels '{string.Join("', '", labels.Distinct())}'. "
            + "Training needs a label on every row, two classes or more, and someone in each class named.");
    }

    private List<Row> Scan()
    {
        bool hasPersons = _columns.Subject is not null
            && _data.Schema.GetColumnOrNull(nameof(EpochRow.Person)) is { Type: TextDataViewType };
        DataViewSchema.Column? Find(string? name) => name is null ? null : Column(_data, name);
        DataViewSchema.Column? values =
            _columns.Values is null ? null : RowMapper.VectorColumn(_data.Schema, _columns.Values);
        DataViewSchema.Column? label = Find(_columns.Label), subject = Find(_columns.Subject);
        DataViewSchema.Column? person = Find(hasPersons ? nameof(EpochRow.Person) : null);
        DataViewSchema.Column[] facts = [.. _columns.Facts.Select(fact => RowMapper.FactColumn(_data.Schema, fact))];

        using DataViewRowCursor cursor =
            _data.GetRowCursor(new[] { values, label, subject, person }.OfType<DataViewSchema.Column>().Union(facts));
        Func<string>[] readFacts = Array.ConvertAll(facts, fact => ColumnText.Of(cursor, fact));
        Func<string> readLabel = label is null ? () => "" : ColumnText.Of(cursor, label.Value);
        Func<string> readSubject = subject is null ? () => $"{cursor.Position}" : ColumnText.Of(cursor, subject.Value);
        Func<string> readPerson = person is null ? () => "" : ColumnText.Of(cursor, person.Value);
        ValueGetter<VBuffer<float>>? readValues =
            values is null ? null : cursor.GetGetter<VBuffer<float>>(values.Value);
        var rows = new List<Row>();
        for (VBuffer<float> vector = default; cursor.MoveNext();)
        {
            readValues?.Invoke(ref vector);
            string id = readSubject();
            string whose = readPerson() is { Length: > 0 } named ? named : id;
            string[] cells = Array.ConvertAll(readFacts, read => read());
            rows.Add(new(id, whose, readLabel(), StockChain.Dense(vector), cells));
        }

        return rows;
    }

    private EegInputException Unusable() => new($"Column '{_columns.Values ?? _columns.Subject}': "
        + "training needs at least one row, all of one length, with no NaN or infinite value.");

    private sealed record Row(string Subject, string Person, string Label, float[] Values, string[] Facts);
}
