using EegML.Data;
using EegML.Signals;

namespace EegML.Preparation;

/// <summary>
/// Reads a recording under a plan that takes any cap. Cleaning, and with it the reference, sees just the electrodes
/// that there are. Epochs keep the plan's layout, with zeros for the sites that are absent.
/// </summary>
internal sealed class CapReader
{
    private readonly SignalPlan _plan;

    // The electrode for each of the plan's channels.
    private readonly Channel?[] _electrodes;

    public CapReader(SignalPlan plan, IEnumerable<Channel> channels)
    {
        _plan = plan;
        _electrodes = CapMatch.Of([.. plan.Channels.Select(site => site.Name)], channels, plan.Shunned);
    }

    /// <summary>The number of analysed sites that have an electrode.</summary>
    public int Present => _plan.Channels.Where((site, i) => !site.Auxiliary && _electrodes[i] is not null).Count();

    /// <summary>An ordinary plan for just the electrodes that there are.</summary>
    public SignalPlan Narrowed => _plan with
    {
        MinChannels = null,
        Channels =
        [
            .. _plan.Channels.Zip(_electrodes)
                .Where(pair => pair.Second is not null)
                .Select(pair => pair.First with { Name = pair.Second!.Name }),
        ],
    };

    /// <param name="recording">The recording, which has enough of the plan's sites.</param>
    /// <param name="chain">The chain of the whole plan.</param>
    /// <param name="read">Reads the recording under an ordinary chain, and hands on each batch of epochs.</param>
    /// <param name="receive">Receives batches of epochs in the whole plan's layout.</param>
    public static RecordingQuality Read(
        Recording recording,
        CleaningChain chain,
        Func<CleaningChain, Action<ReadOnlyMemory<float>>, RecordingQuality> read,
        Action<ReadOnlyMemory<float>> receive)
    {
        IReadOnlyList<Channel> channels = CommonReference.Of(recording).Channels;
        var cap = new CapReader(chain.Plan, channels);
        RecordingQuality quality = cap.Read(chain, read, receive);
        if (quality.Epochs > 0 || quality.Unrecovered.Length == 0)
            return quality;

        // More electrodes are dead than may be interpolated, so they count as absent. Among so many, one that looked
        // like the reference is likelier dead too.
        string[] silent = [.. quality.Unrecovered, .. quality.References];
        var living = new CapReader(chain.Plan, channels.Where(channel => !silent.Contains(channel.Name)));
        return living.Present >= chain.Plan.MinChannels ? living.Read(chain, read, receive) : quality;
    }

    private RecordingQuality Read(
        CleaningChain whole,
        Func<CleaningChain, Action<ReadOnlyMemory<float>>, RecordingQuality> read,
        Action<ReadOnlyMemory<float>> receive)
    {
        var narrow = new CleaningChain(Narrowed);
        int[] rows = [.. whole.Layout.Channels.Select(site => RowOf(site, narrow.Layout))];
        bool isWhole = rows.SequenceEqual(Enumerable.Range(0, rows.Length))
            && narrow.Layout.Channels.Count == rows.Length;
        RecordingQuality quality =
            read(narrow, isWhole ? receive : epochs => Widen(epochs.Span, narrow.Layout, rows, receive));
        return quality with
        {
            Absent = [.. whole.Layout.Channels.Where((_, site) => rows[site] < 0)],
            StandIns =
            [
                .. _plan.Channels.Zip(_electrodes)
                    .Where(pair =>
                        pair.Second?.Name.Equals(pair.First.Name, StringComparison.OrdinalIgnoreCase) == false)
                    .Select(pair => $"{pair.Second!.Name} for {pair.First.Name}"),
            ],
        };
    }

    // A cleaning step may make channels of its own, such as bipolar ones, which are found by their name.
    private int RowOf(string site, EpochLayout narrow)
    {
        int planned = Array.FindIndex(_plan.Channels, channel => channel.Name == site);
        string? electrode = planned < 0 ? site : _electrodes[planned]?.Name;
        return electrode is null ? -1 : narrow.Channels.ToList().IndexOf(electrode);
    }

    private static void Widen(
        ReadOnlySpan<float> epochs, EpochLayout narrow, int[] rows, Action<ReadOnlyMemory<float>> receive)
    {
        int count = epochs.Length / narrow.EpochSize;
        int samples = narrow.Samples;
        using var wide = new Pooled<float>(count * rows.Length * samples);
        wide.Span.Clear();
        for (int epoch = 0; epoch < count; epoch++)
        {
            for (int site = 0; site < rows.Length; site++)
            {
                if (rows[site] < 0)
                    continue;
                ReadOnlySpan<float> signal = epochs.Slice(epoch * narrow.EpochSize + rows[site] * samples, samples);
                signal.CopyTo(wide.Span[((epoch * rows.Length + site) * samples)..]);
            }
        }

        receive(wide.Memory);
    }
}
