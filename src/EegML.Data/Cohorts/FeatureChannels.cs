using System.Collections.Concurrent;

namespace EegML.Data;

/// <summary>
/// A feature table's columns of numbers as channels. People with as many rows share one list, as a list for each
/// would take many times the room of the values.
/// </summary>
/// <param name="columns">All its columns of numbers.</param>
/// <param name="features">Those that are features.</param>
internal sealed class FeatureChannels(List<NumberColumn> columns, HashSet<NumberColumn> features)
{
    private readonly ConcurrentDictionary<int, Lazy<Channel[]>> _byRowCount = new();
    private readonly int[] _withGaps = [.. Enumerable.Range(0, columns.Count).Where(i => columns[i].HasGaps)];

    public List<NumberColumn> Columns => columns;

    /// <summary>A person's channels. A column is bad for a person who lacks it in most of their rows.</summary>
    public IReadOnlyList<Channel> Of(int[] rows)
    {
        Channel[] shared = _byRowCount.GetOrAdd(rows.Length, count => new(() => Describe(count))).Value;
        bool IsLacking(int i) => 2 * rows.Count(row => float.IsNaN(columns[i].Values[row])) > rows.Length;
        int[] lacking = Array.FindAll(_withGaps, IsLacking);
        Channel[] own = lacking.Length == 0 ? shared : [.. shared];
        foreach (int i in lacking)
            own[i] = own[i] with { IsBad = true };
        return own;
    }

    private Channel[] Describe(int rows)
    {
        ChannelKind KindOf(NumberColumn column) => features.Contains(column) ? ChannelKind.Eeg : ChannelKind.Other;
        return [.. columns.Select(column => new Channel(column.Name, column.Name, KindOf(column), Rate: 1, rows))];
    }
}
