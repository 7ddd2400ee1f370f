using EegML.Data;
using EegML.Signals;

namespace EegML.Features;

internal static class BandList
{
    /// <summary>The bins of each band. There must be at least one band, and no name twice.</summary>
    public static Range[] Bins(IReadOnlyList<Band> bands, FrequencyGrid grid)
    {
        if (bands.Count == 0)
            throw new EegInputException("bands is empty. List at least one band or remove the key.");
        var names = new HashSet<string>();
        var bins = new Range[bands.Count];
        for (int i = 0; i < bins.Length; i++)
        {
            if (!names.Add(bands[i].Name))
                throw new EegInputException($"Two bands are named {bands[i].Name}. Give each its own name.");
            bins[i] = bands[i].Bins(grid);
        }

        return bins;
    }

    /// <summary>From the lowest bin of any band to the highest.</summary>
    public static Range Whole(Range[] bands)
    {
        int start = int.MaxValue, end = 0;
        foreach (Range band in bands)
            (start, end) = (Math.Min(start, band.Start.Value), Math.Max(end, band.End.Value));
        return start..end;
    }

    /// <summary>Names such as <c>psd.10.2Hz</c>.</summary>
    public static string[] BinNames(string prefix, FrequencyGrid grid, Range bins) =>
    [
        .. Enumerable.Range(bins.Start.Value, bins.End.Value - bins.Start.Value).Select(bin =>
            FormattableString.Invariant($"{prefix}.{grid[bin]:0.#####}Hz")),
    ];
}
