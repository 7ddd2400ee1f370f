using EegML.Data.Formats.Text;

namespace EegML.Data;

/// <summary>
/// Widens a feature table that has a row for each channel, band or measure. Read as it is, those rows would pass for a
/// person's epochs, and be averaged.
/// </summary>
internal sealed class TidyFeatures
{
    private readonly TableRow _header;
    private readonly int[] _keys, _levels, _values, _facts;
    private readonly Dictionary<string, int> _placeOfLevel = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<WideRow>> _rowsOfKey = [];
    private readonly Dictionary<(string Key, int Level), int> _repeats = [];
    private readonly List<WideRow> _rows = [];

    private TidyFeatures(Table head, CohortColumns columns, int[] keys, int[] levels)
    {
        (_header, _keys, _levels) = (head.Header, keys, levels);
        bool HoldsValues(int i) => !keys.Contains(i) && FeatureColumns.MayBeFeature(columns, i)
            && head.Rows.Exists(row => FeatureColumns.IsNumber(row[i]));
        int[] others = [.. Enumerable.Range(0, _header.Cells.Length).Except(levels)];
        _values = Array.FindAll(others, HoldsValues);
        _facts = [.. others.Except(_values)];
    }

    /// <summary>Whether a column says which channel, band or measure a row is of.</summary>
    public static bool NamesLevel(string header) => Table.Key(header) is var key && (ColumnWords.IsSensor(key) || key
        is "band" or "frequencyband" or "freqband" or "rhythm" or "frequency" or "freq" or "feature" or "featurename"
        or "measure" or "metric" or "region" or "roi" or "lobe" or "hemisphere" or "pair");

    /// <summary>The header and the rows of the wide table, or null if the table is wide already.</summary>
    /// <param name="head">The header and the first rows.</param>
    /// <param name="rows">All the rows. They are read more than once.</param>
    /// <param name="options">The user's columns of ids and labels.</param>
    public static List<TableRow>? Widen(Table head, IEnumerable<TableRow> rows, CohortOptions options)
    {
        var columns = new CohortColumns(head, options);
        int[] all = [.. Enumerable.Range(0, head.Header.Cells.Length)];
        bool TellsRowsApart(int i) => i == columns.Subject || i == columns.Label || i == columns.Session
            || i == columns.Task || ColumnWords.IsTrial(Table.Key(head.Header[i]))
            || Table.Key(head.Header[i]) is "run" or "window";
        int[] keys = Array.FindAll(all, TellsRowsApart);

        // A region may as well be where a person lives, and a frequency their alpha peak. Then it comes once for each.
        bool IsLevel(int i)
        {
            // Numbers that were measured, and not laid out, come unequally often.
            bool areNumbers = head.Rows.TrueForAll(row => FeatureColumns.IsNumber(row[i]));
            if (areNumbers && rows.CountBy(row => row[i]).DistinctBy(same => same.Value).Skip(1).Any())
                return false;
            HashSet<(string Key, string Level)> pairs = [.. rows.Select(row => (Join(row, keys), row[i]))];
            long keyCount = pairs.DistinctBy(pair => pair.Key).Count();
            long levelCount = pairs.DistinctBy(pair => pair.Level).Count();
            bool mostHaveMost = 2 * pairs.Count > keyCount * levelCount;
            return mostHaveMost && 2 * pairs.Count >= 3 * keyCount;
        }

        if (columns.Subject < 0)
            return null;
        int[] levels = [.. all.Except(keys)
            .Where(i => NamesLevel(head.Header[i]) && columns.StatedRoleOf(i) is null && IsLevel(i))];
        return levels.Length == 0 ? null : new TidyFeatures(head, columns, keys, levels).Widen(head.Path, rows);
    }

    private static string Join(TableRow row, int[] columns) => string.Join('.', columns.Select(i => row[i]));

    private List<TableRow> Widen(string path, IEnumerable<TableRow> rows)
    {
        foreach (TableRow row in rows)
            Add(row);
        long width = (long)_placeOfLevel.Count * _values.Length;
        Formats.Limits.Check(path, "columns", width, FeatureTableFile.MostColumns);
        Formats.Limits.Check(path, "cells", width * _rows.Count, Formats.Limits.SamplesInMemory);

        string[] levels = [.. _placeOfLevel.OrderBy(level => level.Value).Select(level => level.Key)];
        IEnumerable<string> names = levels.SelectMany(_ => _values, (level, i) => $"{level}.{_header[i]}");
        IEnumerable<string> Values(WideRow row) => Enumerable.Range(0, levels.Length)
            .SelectMany(_ => _values, (level, i) => row.OfLevel.GetValueOrDefault(level)?[i] ?? "");
        TableRow Wide(TableRow first, IEnumerable<string> values) =>
            new(first.Number, [.. _facts.Select(i => first[i]), .. values]);
        return [Wide(_header, names), .. _rows.Select(row => Wide(row.First, Values(row)))];
    }

    // With no column that numbers the epochs, a level that comes again begins the person's next row.
    private void Add(TableRow row)
    {
        string key = Join(row, _keys).ToUpperInvariant(), name = Join(row, _levels);
        _placeOfLevel.TryAdd(name, _placeOfLevel.Count);
        int level = _placeOfLevel[name];
        int repeat = _repeats.GetValueOrDefault((key, level));
        _repeats[(key, level)] = repeat + 1;
        if (!_rowsOfKey.TryGetValue(key, out List<WideRow>? own))
            _rowsOfKey[key] = own = [];
        if (repeat == own.Count)
        {
            own.Add(new(row, []));
            _rows.Add(own[^1]);
        }

        own[repeat].OfLevel[level] = row;
    }

    private sealed record WideRow(TableRow First, Dictionary<int, TableRow> OfLevel);
}
