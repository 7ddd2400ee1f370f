using EegML.Data;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>The scalp channels of one block, as an automatic step judges and corrects them.</summary>
/// <remarks>
/// Steps judge a copy that has the average reference and a peak of 1, so that neither the reference nor the gain of a
/// recording changes a decision. They subtract their corrections from the block, which keeps its own.
/// </remarks>
internal sealed class Scalp : IDisposable
{
    /// <summary>Fewer electrodes cannot outvote a bad one, nor tell one source's map from another's.</summary>
    public const int FewestChannels = 6;

    /// <summary>Less signal gives no sound estimate of how the channels vary together.</summary>
    public const int FewestSeconds = 20;

    /// <summary>Hertz above which muscle is taken out. Alpha and its flank lie below.</summary>
    public const double MuscleEdge = 14;

    private const double SlowLow = 1, SlowHigh = 5, FastLow = 22, FastHigh = 45;

    private readonly Lazy<SignalBlock> _signal;
    private readonly Dictionary<(double? Low, double? High), SignalBlock> _bands = [];
    private readonly SignalBlock _block;
    private bool _isCorrected;
    private double _peak = 1;
    private double? _usualFastPower;

    public Scalp(SignalLayout layout, SignalBlock block, CleaningLog log)
    {
        (Layout, _block, Log) = (layout, block, log);
        Rows = [.. RowsOf(layout).Where(row => !log.Unusable.Contains(layout.Channels[row].Name))];
        SharesReference = Rows.Length > 1 && layout.Channels[Rows[0]].Kind == ChannelKind.Eeg;
        Cells = new(log, layout.Rate);
        Maps = new([.. Rows.Select(row => SharesReference ? Montage.Position(layout.Channels[row].Name) : null)]);
        _signal = new(WorkingCopy, LazyThreadSafetyMode.None);
    }

    public SignalLayout Layout { get; }

    /// <summary>The block, to correct it. The next step then gets a new working copy.</summary>
    public SignalBlock Block
    {
        get
        {
            _isCorrected = true;
            return _block;
        }
    }

    public CleaningLog Log { get; }

    /// <summary>The block's row for each channel of <see cref="Signal"/>.</summary>
    public int[] Rows { get; }

    /// <summary>False for bipolar channels, which have no common reference to take out.</summary>
    public bool SharesReference { get; }

    public Cells Cells { get; private set; }

    public MapJudge Maps { get; }

    /// <summary>The working copy, without drift.</summary>
    public SignalBlock Signal => _signal.Value;

    public double Rate => Layout.Rate;

    /// <summary>The microvolts in one unit of the working copy.</summary>
    public double Unit => _peak;

    /// <summary>The working copy above the muscle edge. Each muscle that is removed is taken out of it too.</summary>
    public SignalBlock HighBand => Kept(MuscleEdge, null);

    /// <summary>The working copy in the band of the brain's rhythms.</summary>
    public SignalBlock Broad => Kept(1, 40);

    /// <summary>The working copy in the band of eye and body movements and electrode pops, below alpha.</summary>
    public SignalBlock Slow => Kept(SlowLow, SlowHigh);

    /// <summary>The working copy in the band of muscle, above spindles and most beta, and below the mains.</summary>
    public SignalBlock Fast => Kept(FastLow, FastHigh);

    /// <summary>The power in the fast band of the median channel in its median cell.</summary>
    public double UsualFastPower => _usualFastPower ??= MeasureFastPower();

    /// <summary>A kernel that runs steps in place on the scalp channels, or idles without any.</summary>
    /// <remarks>A step that corrects nothing hands its working copy and bands on to the next.</remarks>
    public static CleaningKernel Kernel(SignalLayout input, params Action<Scalp>[] steps)
    {
        if (RowsOf(input).Length == 0)
            return CleaningKernel.Idling(input, "no scalp channel is analysed");
        SignalBlock Apply(SignalBlock block, CleaningLog log)
        {
            for (int step = 0; step < steps.Length;)
            {
                using var scalp = new Scalp(input, block, log);
                for (; step < steps.Length && !scalp._isCorrected; step++)
                {
                    scalp.Cells = new(log, input.Rate);
                    steps[step](scalp);
                }
            }

            return block;
        }

        return new(input, Apply, Drift.SettlingSeconds) { JoinsStretches = true };
    }

    /// <summary>Whether there is enough to work on. If not, the log says what was left undone.</summary>
    public bool Suffices(string undone, int channels, int seconds)
    {
        string? lack = Rate < 32 ? "a rate of 32 Hz"
            : Rows.Length < channels ? Prose.Count(channels, "scalp channel")
            : Cells.UsableSeconds < seconds ? $"{seconds} s of signal"
            : null;
        if (lack is not null)
            Log.Note($"{undone}, as that takes {lack} or more.");
        return lack is null;
    }

    /// <summary>A filtered copy of a signal. An upper edge that the rate cannot hold is left out.</summary>
    public SignalBlock Band(SignalBlock signal, double? low, double? high)
    {
        high = high < 0.48 * Rate ? high : null;
        if (low is null && high is null)
            return signal.Copy(..);
        var copy = new SignalBlock(signal.ChannelCount, signal.Length);
        if (low >= 0.45 * Rate)
        {
            copy.Samples.Clear();
        }
        else
        {
            var filter = IirFilter.Butterworth(Rate, low, high, order: 3);
            foreach (Range stretch in Log.Stretches)
                filter.ApplyInSingle(signal.Samples, copy.Samples, signal.ChannelCount, stretch);
        }

        return copy;
    }

    /// <summary>A copy of a signal in the band of <see cref="Slow"/>.</summary>
    public SignalBlock SlowBand(SignalBlock signal) => Band(signal, SlowLow, SlowHigh);

    /// <summary>A copy of a signal in the band of <see cref="Fast"/>.</summary>
    public SignalBlock FastBand(SignalBlock signal) => Band(signal, FastLow, FastHigh);

    /// <summary>Records a repair on the channels that a map reaches with a fair part of its strength.</summary>
    public void RecordRepair(double[] map, Range samples)
    {
        double strongest = map.Max(Math.Abs);
        for (int channel = 0; channel < map.Length; channel++)
        {
            if (Math.Abs(map[channel]) >= 0.3 * strongest)
                Log.Repair(Rows[channel], samples);
        }
    }

    /// <summary>
    /// A map against its median electrode, so that one that is due to few electrodes spares the rest.
    /// </summary>
    public double[] Localised(IReadOnlyList<double> map)
    {
        double middle = SharesReference ? Robust.Median([.. map]) : 0;
        return [.. map.Select(value => value - middle)];
    }

    public void Dispose()
    {
        foreach (SignalBlock band in _bands.Values)
            band.Dispose();
        if (_signal.IsValueCreated)
            _signal.Value.Dispose();
    }

    private static int[] RowsOf(SignalLayout layout)
    {
        int[] single = layout.IndicesWhere(channel => channel is { Kind: ChannelKind.Eeg, IsAuxiliary: false });
        int[] pairs = layout.IndicesWhere(channel => channel is { Kind: ChannelKind.Bipolar, IsAuxiliary: false });
        return pairs.Length > single.Length ? pairs : single;
    }

    private SignalBlock Kept(double? low, double? high) =>
        _bands.TryGetValue((low, high), out SignalBlock? band) ? band : _bands[(low, high)] = Band(Signal, low, high);

    private double MeasureFastPower() =>
        Robust.Median([.. Rows.Select((_, channel) => Cells.Quantile(Cells.Powers(Fast[channel]), 0.5))]);

    private SignalBlock WorkingCopy()
    {
        var copy = new SignalBlock(Rows.Length, _block.Length);
        (SignalBlock source, int[] rows) = (_block, Rows);
        if (!Log.IsDriftFree)
        {
            for (int channel = 0; channel < Rows.Length; channel++)
                _block[Rows[channel]].CopyTo(copy[channel]);
            Drift.Remove(copy, Log.Stretches, Rate, Drift.UsualEdge);
            (source, rows) = (copy, [.. Enumerable.Range(0, Rows.Length)]);
        }

        using var mean = new SignalBlock(1, copy.Length);
        if (SharesReference)
            Referencing.Mean(source.Samples, rows, mean.Samples);

        // All that can be is done to a channel while it is in the processor's cache.
        _peak = 1e-30;
        for (int channel = 0; channel < rows.Length; channel++)
        {
            source[rows[channel]].CopyTo(copy[channel]);
            if (SharesReference)
                FloatRows.AddScaled(copy[channel], mean.Samples, -1);
            (float low, float high) = Preparation.SignalScan.Extremes(copy[channel]);
            _peak = Math.Max(_peak, Math.Max(-low, high));
        }

        FloatRows.Rescale(copy.Samples, 0, (float)(1 / _peak));
        return copy;
    }
}
