namespace EegML.Data;

/// <summary>What one row of a cohort table says of its person and recording, by header.</summary>
internal sealed class RowValues() : Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
{
    public string? Label { get; init; }

    /// <summary>The file as the row writes it.</summary>
    public string? File { get; init; }

    /// <summary>The row's features, in a table of them.</summary>
    public Func<IEnumerable<float>>? Features { get; set; }

    // A recording holds its row, and recordings are compared by value.
    public override bool Equals(object? obj) =>
        obj is RowValues other && Count == other.Count && this.All(cell => other.Contains(cell));

    public override int GetHashCode() => Count;
}
