using EegML.Data;
using EegML.Evaluation;
using EegML.Learning;
using EegML.Pipelines;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.MLNet;

/// <summary>The rows of a data view, gathered by person.</summary>
/// <param name="People">Each person's rows.</param>
/// <param name="Names">The slot names of the features, or their indices.</param>
/// <param name="Classes">The classes, the positive one first.</param>
/// <param name="Labelling">Each person's class.</param>
internal sealed record TrainingRows(FeatureMatrix[] People, string[] Names, string[] Classes, Labelling Labelling)
{
    /// <summary>Reads the view in one pass, as each pass may extract the features again. With no subject column, each row is a person.</summary>
    public static TrainingRows Read(IDataView data, string featureColumn, string? labelColumn, string? subjectColumn, IReadOnlyList<string>? classes)
    {
        DataViewSchema.Column features = RowMapper.VectorColumn(data.Schema, featureColumn);
        List<(string Subject, string Label, double[] Values)> rows = Scan(data, features, labelColumn, subjectColumn);
        if (rows.Count == 0 || rows.Exists(row => row.Values.Length != rows[0].Values.Length || !Array.TrueForAll(row.Values, double.IsFinite)))
            throw new EegInputException(
                $"Column '{featureColumn}': training needs at least one row, all of one length, with no NaN or infinite value.");

        var people = rows.GroupBy(row => row.Subject).ToArray();
        (string[] known, int[] labels) = labelColumn is null
            ? ([], new int[people.Length])
            : Classify([.. people.Select(person => (person.Key, person.Select(row => row.Label)))], data.Schema[labelColumn], classes);
        VBuffer<ReadOnlyMemory<char>> slots = default;
        if (features.HasSlotNames())
            features.GetSlotNames(ref slots);
        string SlotName(int i) => i < slots.Length && slots.GetItemOrDefault(i) is { IsEmpty: false } name ? name.ToString() : $"{featureColumn}.{i}";
        return new(
            Array.ConvertAll(people, person => FeatureMatrix.Of([.. person.Select(row => row.Values)])),
            [.. rows[0].Values.Select((_, i) => SlotName(i))],
            known,
            new(labels, Folds.OnePerGroup(people.Select(person => person.Key))));
    }

    /// <summary>The classes, and each person's. A boolean label's positive class is true; other labels sort with a control-like name last.</summary>
    public static (string[] Classes, int[] Labels) Classify(
        (string Id, IEnumerable<string> Labels)[] people, DataViewSchema.Column column, IReadOnlyList<string>? wanted)
    {
        if (Array.Find(people, person => person.Labels.Distinct().Count() > 1).Id is string mixed)
            throw new EegInputException($"Column '{column.Name}': subject {mixed} has more than one label. Give each person one.");
        string[] labels = Array.ConvertAll(people, person => person.Labels.First());
        var order = Comparer<string>.Create(ClassLabels.Compare);
        string[] classes =
            [.. wanted ?? (column.Type is BooleanDataViewType ? [bool.TrueString, bool.FalseString] : [.. labels.Distinct().Order(order)])];
        return classes.Length >= 2 && labels.ToHashSet().SetEquals(classes) && !classes.Contains("")
            ? (classes, Array.ConvertAll(labels, label => Array.IndexOf(classes, label)))
            : throw new EegInputException($"Column '{column.Name}': the rows have the labels '{string.Join("', '", labels.Distinct())}'. "
                + "Training needs a label on every row, two classes or more, and someone in each class named.");
    }

    /// <summary>Reads a text, boolean, key or integer column as text.</summary>
    public static Func<string> TextOf(DataViewRow row, DataViewSchema.Column column)
    {
        Func<string> Read<T>()
        {
            ValueGetter<T> getter = row.GetGetter<T>(column);
            return () =>
            {
                T value = default!;
                getter(ref value);
                return Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? "";
            };
        }

        if (column.Type is KeyDataViewType && column.Type.RawType == typeof(uint) && column.HasKeyValues())
        {
            VBuffer<ReadOnlyMemory<char>> names = default;
            column.GetKeyValues(ref names);
            Func<string> key = Read<uint>();
            return () => int.Parse(key(), System.Globalization.CultureInfo.InvariantCulture) is > 0 and int index
                ? names.GetItemOrDefault(index - 1).ToString()
                : "";
        }

        Type type = column.Type.RawType;
        return type == typeof(ReadOnlyMemory<char>) ? Read<ReadOnlyMemory<char>>()
            : type == typeof(bool) ? Read<bool>()
            : type == typeof(uint) ? Read<uint>()
            : type == typeof(int) ? Read<int>()
            : throw new ArgumentOutOfRangeException(
                nameof(column), $"Column '{column.Name}': expected text, a boolean, a key or an integer, but it is {column.Type}.");
    }

    public static DataViewSchema.Column Column(IDataView data, string name) =>
        data.Schema.GetColumnOrNull(name) ?? throw new ArgumentOutOfRangeException(
            nameof(data), $"Expected a column '{name}'; the columns are {string.Join(", ", data.Schema.Select(column => column.Name))}.");

    private static List<(string Subject, string Label, double[] Values)> Scan(
        IDataView data, DataViewSchema.Column features, string? labelColumn, string? subjectColumn)
    {
        string?[] textColumns = [labelColumn, subjectColumn];
        using DataViewRowCursor cursor = data.GetRowCursor([features, .. textColumns.OfType<string>().Select(name => Column(data, name))]);
        Func<string> label = labelColumn is null ? () => "" : TextOf(cursor, data.Schema[labelColumn]);
        Func<string> subject = subjectColumn is null ? () => $"{cursor.Position}" : TextOf(cursor, data.Schema[subjectColumn]);
        ValueGetter<VBuffer<float>> read = cursor.GetGetter<VBuffer<float>>(features);
        var rows = new List<(string, string, double[])>();
        for (VBuffer<float> values = default; cursor.MoveNext();)
        {
            read(ref values);
            rows.Add((subject(), label(), RowKernel.Widen(RowMapper.Dense(values).Span)));
        }

        return rows;
    }
}
