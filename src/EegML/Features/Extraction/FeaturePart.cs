namespace EegML.Extraction;

/// <summary>One extractor's rows for a recording or a subject, and the time they took.</summary>
internal sealed class FeaturePart
{
    private readonly float[]? _values;
    private readonly Reader? _reader;

    public FeaturePart(float[] values, double seconds) => (_values, Length, Seconds) = (values, values.Length, seconds);

    /// <summary>A part whose values are kept elsewhere.</summary>
    public FeaturePart(long length, Reader reader, double seconds) =>
        (Length, _reader, Seconds) = (length, reader, seconds);

    /// <summary>Fills the destination from this value on. It lies within one row.</summary>
    public delegate void Reader(long start, Span<float> destination);

    public long Length { get; }

    public double Seconds { get; }

    /// <summary>All the values of a part that is in memory, as a new one is.</summary>
    public float[] Values => _values ?? throw new InvalidOperationException("These rows are read one at a time.");

    /// <summary>The rows of several parts, one after another, without a copy.</summary>
    public static FeaturePart Concat(FeaturePart[] parts)
    {
        return new(parts.Sum(part => part.Length), ReadRow, parts.Sum(part => part.Seconds));

        void ReadRow(long start, Span<float> destination)
        {
            int index = 0;
            while (start >= parts[index].Length)
                start -= parts[index++].Length;
            parts[index].Read(start, destination);
        }
    }

    /// <inheritdoc cref="Reader"/>
    public void Read(long start, Span<float> destination)
    {
        if (_reader is null)
            _values.AsSpan((int)start, destination.Length).CopyTo(destination);
        else
            _reader(start, destination);
    }
}
