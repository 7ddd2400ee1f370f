using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>A block cut into half seconds, none of which spans a gap. Automatic cleaning judges these.</summary>
internal sealed class Cells
{
    public const double Seconds = 0.5;

    private readonly List<Range> _ranges = [];
    private readonly List<bool> _startsStretch = [];

    public Cells(CleaningLog log, double rate)
    {
        double size = Math.Max(1, Seconds * rate);
        foreach (Range stretch in log.Stretches)
        {
            int start = stretch.Start.Value, end = stretch.End.Value, count = Math.Max(1, (int)((end - start) / size));
            for (int i = 0; i < count; i++)
            {
                int to = i == count - 1 ? end : start + (int)Math.Round((i + 1) * size);
                _ranges.Add((start + (int)Math.Round(i * size))..to);
                _startsStretch.Add(i == 0);
            }
        }

        int[] ends = [.. _ranges.Select(range => range.End.Value)];
        var isRejected = new bool[Count];
        foreach ((Range samples, _) in log.Rejections)
        {
            int found = Array.BinarySearch(ends, samples.Start.Value + 1);
            for (int cell = found < 0 ? ~found : found; cell < Count && Start(cell) < samples.End.Value; cell++)
                isRejected[cell] = true;
        }

        Usable = [.. Enumerable.Range(0, Count).Where(cell => !isRejected[cell])];
        UsableSeconds = Usable.Sum(Length) / rate;
    }

    public int Count => _ranges.Count;

    /// <summary>The cells that are neither damaged nor rejected so far.</summary>
    public int[] Usable { get; }

    public double UsableSeconds { get; }

    public Range this[int cell] => _ranges[cell];

    public int Start(int cell) => _ranges[cell].Start.Value;

    public int End(int cell) => _ranges[cell].End.Value;

    public int Length(int cell) => End(cell) - Start(cell);

    public bool IsUsable(int cell) => Array.BinarySearch(Usable, cell) >= 0;

    /// <summary>Whether a cell follows the one before it without a gap. False for one past either end.</summary>
    public bool Continues(int cell) => cell < Count && !_startsStretch[cell];

    /// <summary>At most so many of the cells, spread evenly over them.</summary>
    public static int[] Thinned(int[] cells, int most) => cells.Length <= most
        ? cells
        : [.. Enumerable.Range(0, most).Select(i => cells[(int)((long)i * cells.Length / most)])];

    /// <summary>The first samples of at most so many windows, spread evenly, none of which spans a gap.</summary>
    public static int[] Windows(IReadOnlyList<Range> stretches, int size, int most)
    {
        List<int> starts = [];
        foreach (Range stretch in stretches)
        {
            for (int start = stretch.Start.Value; start + size <= stretch.End.Value; start += size)
                starts.Add(start);
        }

        return Thinned([.. starts], most);
    }

    /// <summary>The mean square of a signal in each cell.</summary>
    public double[] Powers(ReadOnlySpan<float> signal)
    {
        var powers = new double[Count];
        for (int cell = 0; cell < powers.Length; cell++)
            powers[cell] = FloatRows.Dot(signal[this[cell]], signal[this[cell]]) / Length(cell);
        return powers;
    }

    /// <summary>A quantile of one value a cell, over the usable cells.</summary>
    public double Quantile(double[] values, double probability) =>
        Robust.Quantile(Array.ConvertAll(Usable, cell => values[cell]), probability);

    /// <summary>For each cell, the largest power of any channel as a multiple of that channel's median.</summary>
    public double[] Prominence(SignalBlock signal)
    {
        var largest = new double[Count];
        for (int channel = 0; channel < signal.ChannelCount; channel++)
        {
            double[] powers = Powers(signal[channel]);
            double usual = Quantile(powers, 0.5) + Robust.Tiny;
            for (int cell = 0; cell < largest.Length; cell++)
                largest[cell] = Math.Max(largest[cell], powers[cell] / usual);
        }

        return largest;
    }

    /// <summary>The half of the usable cells in which no channel stands out.</summary>
    public int[] Quiet(SignalBlock signal)
    {
        double[] prominence = Prominence(signal);
        double middle = Quantile(prominence, 0.5);
        return Array.FindAll(Usable, cell => prominence[cell] <= middle);
    }

    /// <summary>The mean products of the channels over some cells. Two minutes of them settle it well enough.</summary>
    public double[] Covariance(SignalBlock signal, int[] cells)
    {
        cells = Thinned(cells, 240);
        var sums = new double[signal.ChannelCount * signal.ChannelCount];
        foreach (int cell in cells)
            RowTiles.AddProducts(signal.Samples, signal.ChannelCount, this[cell], sums);
        double samples = cells.Sum(Length);
        return Array.ConvertAll(sums, sum => sum / samples);
    }
}
