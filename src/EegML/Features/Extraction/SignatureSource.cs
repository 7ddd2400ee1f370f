using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;

namespace EegML.Extraction;

/// <summary>
/// Where the signatures come from. A recipe's own epochs serve, unless they have few of the recordings' channels, or
/// are cleaned in a way that differs from file to file and so hides that two files are one person's. Then each
/// recording is read once more, plainly filtered.
/// </summary>
internal sealed class SignatureSource
{
    private const int EnoughChannels = 8;
    private const int MostAddedChannels = 12;

    private readonly FeatureTable _own;
    private readonly FeatureTable? _plain;

    private SignatureSource(SignalExtraction signal, IReadOnlyList<RecordingHeader> recordings)
    {
        _own = SignatureExtractor.Request(signal);
        SignalPlan plan = signal.Chain.Plan;
        PlannedChannel[] used = Array.FindAll(plan.Channels, channel => !channel.Auxiliary);
        int analysed = signal.Chain.Layout.Channels.Count;
        PlannedChannel[] channels = analysed < EnoughChannels && plan.MinChannels is null
            ? Wider(used, recordings)
            : used;
        bool isFixed = plan.Cleaning.All(step =>
            step is ReferenceCleaning or ButterworthCleaning or FirCleaning or NotchCleaning or BipolarCleaning);
        if (isFixed && channels.Length <= Math.Max(analysed, used.Length))
            return;
        try
        {
            SignalPlan plain = plan with
            {
                Channels = channels,
                Cleaning = new Preprocessing().Cleaning,
                Epochs = new() { Seconds = plan.Epochs.Seconds },
            };
            _plain = SignatureExtractor.Request(new(plain) { MayLackPeople = true });
        }
        catch (EegInputException)
        {
            // The usual filter does not suit this rate, so the recipe's own epochs must do.
        }
    }

    /// <summary>The second reading, if one is needed.</summary>
    public SignalExtraction? Plain => _plain?.Signal;

    /// <summary>A table that has everyone, once the subjects of both readings are set.</summary>
    public FeatureTable Table =>
        _plain is not null && Array.TrueForAll(_plain.Signal.Subjects, one => one.Absence is null) ? _plain : _own;

    /// <summary>Null where the input has no signature.</summary>
    public static SignatureSource? Of(SignalExtraction signal, IReadOnlyList<RecordingHeader> recordings) =>
        signal.Chain.Plan.Input.HasSignal ? new(signal, recordings) : null;

    private static PlannedChannel[] Wider(PlannedChannel[] used, IReadOnlyList<RecordingHeader> recordings)
    {
        Channel[] common = recordings.Count == 0 ? [] : ChannelChoice.Choose(recordings, new(), [], []);
        int count = Math.Min(common.Length, MostAddedChannels);
        return count <= used.Length ? used :
        [
            .. Enumerable.Range(0, count)
                .Select(i => common[i * common.Length / count])
                .Select(channel => new PlannedChannel { Name = channel.Name, Kind = channel.Kind }),
        ];
    }
}
