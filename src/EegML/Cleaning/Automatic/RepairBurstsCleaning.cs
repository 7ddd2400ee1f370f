using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>Rebuilds short bursts, such as electrode pops and muscle, from the signal that they do not reach.</summary>
/// <remarks>
/// This is artefact subspace reconstruction (Mullen et al. 2015), calibrated on the recording's quieter half. Two
/// changes spare the brain's own bursts: they are sought only below 5 Hz and above 22 Hz, where alpha and spindles are
/// not, and one goes only if its map is that of the eyes, or too rough to come from inside the skull.
/// </remarks>
[Component("repair-bursts")]
public sealed record RepairBurstsCleaning : CleaningStep
{
    // With more of the directions gone, too little is left to rebuild from.
    private const double MostShare = 1 / 3.0;

    /// <summary>A slow burst is this many times the size that quiet signal reaches by chance in a second.</summary>
    [Within(1)]
    public double SlowThreshold { get; init; } = 6;

    /// <summary>The same for a fast burst. It is lower, as the brain varies less there.</summary>
    [Within(1)]
    public double FastThreshold { get; init; } = 3;

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        SettingsValidator.Check(this);
        return Scalp.Kernel(input, Run);
    }

    internal void Run(Scalp scalp) => scalp.Log.Report("repairedShare", Clean(scalp));

    private double Clean(Scalp scalp)
    {
        if (!scalp.Suffices("Bursts were not repaired", Scalp.FewestChannels, Scalp.FewestSeconds))
            return 0;
        var isRepaired = new bool[scalp.Cells.Count];
        using SignalBlock part = scalp.Band(scalp.Signal, null, Scalp.MuscleEdge);
        Repair(scalp, scalp.Slow, Multiple(scalp, SlowThreshold, bandwidth: 4), part, isRepaired);

        // What the low-pass left out, so that the two parts add up to the signal.
        FloatRows.Rescale(part.Samples, 0, -1);
        FloatRows.AddScaled(part.Samples, scalp.Signal.Samples, 1);
        double bandwidth = Math.Clamp(scalp.Rate / 2 - 22, 4, 16);
        Repair(scalp, scalp.Fast, Multiple(scalp, FastThreshold, bandwidth), part, isRepaired);
        return (double)isRepaired.AsSpan().Count(true) / isRepaired.Length;
    }

    // Chance gives a largest eigenvalue of (1 + sqrt(channels / independent samples))^2 (Marchenko and Pastur).
    private static double Multiple(Scalp scalp, double threshold, double bandwidth) =>
        Math.Pow(threshold * (1 + Math.Sqrt(scalp.Rows.Length / (2 * bandwidth))), 2);

    /// <summary>Seeks bursts in one band, in windows of two cells, and takes them out of a wider one.</summary>
    private static void Repair(Scalp scalp, SignalBlock watched, double multiple, SignalBlock part, bool[] isRepaired)
    {
        Cells cells = scalp.Cells;
        int channels = watched.ChannelCount;
        int[] quiet = cells.Quiet(watched);
        var ofWatched = new QuietCovariance(cells.Covariance(watched, quiet), channels);
        QuietCovariance? ofPart = null;

        // Each cell is in two windows, so its products are kept from one for the next.
        double[] products = new double[channels * channels], ofCell = new double[channels * channels];
        int held = -1;
        double[] ProductsOf(int cell)
        {
            if (cell != held)
            {
                Array.Clear(ofCell);
                RowTiles.AddProducts(watched.Samples, channels, cells[held = cell], ofCell);
            }

            return ofCell;
        }

        for (int first = 0; first < cells.Count; first++)
        {
            int last = cells.Continues(first + 1) ? first + 1 : first;
            if ((last == first && cells.Continues(first)) || !cells.IsUsable(first) || !cells.IsUsable(last))
                continue;
            int start = cells.Start(first), length = cells.End(last) - start;
            ProductsOf(first).CopyTo(products, 0);
            if (last != first)
                Vectors.AddScaled(products, ProductsOf(last), 1);
            if (!ofWatched.MayHoldBursts(products, length, multiple))
                continue;
            List<double[]> maps = ofWatched.Bursts(watched.Samples, start, length, multiple);
            maps.RemoveAll(map => !scalp.Maps.IsArtefact(map));
            if (maps.Count == 0 || maps.Count > MostShare * channels)
                continue;
            ofPart ??= new(cells.Covariance(part, quiet), channels);
            Subtract(scalp, part, ofPart.Sources(maps), first, last);
            maps.ForEach(map => scalp.RecordRepair(scalp.Localised(map), start..(start + length)));
            isRepaired[first] = isRepaired[last] = true;
        }
    }

    private static void Subtract(Scalp scalp, SignalBlock part, List<(double[], double[])> sources, int first, int last)
    {
        Cells cells = scalp.Cells;
        int start = cells.Start(first), rise = cells.Length(first);
        var burst = new float[cells.End(last) - start];
        foreach ((double[] filter, double[] map) in sources)
        {
            FloatRows.Combine(filter, part.Samples[start..], part.Length, burst);

            // Each window fades into its neighbours, so that a repair leaves no step.
            if (cells.Continues(first))
                Fade(burst.AsSpan(..rise), isRising: true);
            if (cells.Continues(last + 1))
                Fade(burst.AsSpan(rise..), isRising: false);
            double[] local = scalp.Localised(map);
            for (int channel = 0; channel < local.Length; channel++)
            {
                Span<float> samples = scalp.Block[scalp.Rows[channel]].Slice(start, burst.Length);
                FloatRows.AddScaled(samples, burst, -local[channel] * scalp.Unit);
            }
        }
    }

    private static void Fade(Span<float> samples, bool isRising)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            float along = (i + 0.5f) / samples.Length, rising = along * along * (3 - 2 * along);
            samples[i] *= isRising ? rising : 1 - rising;
        }
    }
}
