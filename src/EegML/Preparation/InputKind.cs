using EegML.Data;

namespace EegML.Preparation;

/// <summary>
/// What a plan reads: signals, or a table of ready features. Both arrive as epochs, so all that differs between them
/// is here: how a header is checked, how it is read, what can be computed from it, and what things are called.
/// </summary>
internal abstract class InputKind
{
    public static InputKind Signal { get; } = new SignalInput();

    public static InputKind Table { get; } = new TableInput();

    /// <summary>The code and words of the warning about epochs that were left out for what they lack.</summary>
    public abstract (string Code, string Summary) Spoiled { get; }

    /// <summary>What to check when a person is unlike the training people.</summary>
    public abstract string UnlikeAdvice { get; }

    /// <summary>Whether there are samples to extract features from.</summary>
    public abstract bool HasSignal { get; }

    public static InputKind Of(RecordingHeader header) => header.Format == FeatureRows.FormatName ? Table : Signal;

    /// <summary>Whether an epoch may be so many samples long.</summary>
    public abstract bool TakesEpochsOf(int samples);

    /// <summary>Why a header of either kind does not suit a plan of this kind, or null.</summary>
    public abstract string? ChannelFault(SignalPlan plan, RecordingHeader header);

    /// <summary>Why a header of either kind is too short for an epoch, or null.</summary>
    public virtual string? LengthFault(SignalPlan plan, RecordingHeader header) => null;

    /// <summary>Hands on the epochs of a recording that fits the plan, in batches whose memory is reused.</summary>
    public abstract RecordingQuality Read(
        Recording recording, CleaningChain chain, int batchEpochs, Action<ReadOnlyMemory<float>> receive);

    /// <summary>A complete message on why a recording gave no epoch.</summary>
    public abstract string WhyEmpty(SignalPlan plan, RecordingHeader header, RecordingQuality quality);

    /// <summary>As "19 channels at 95 Hz" or "5 columns of a table".</summary>
    public abstract string Describe(EpochLayout layout);

    /// <summary>As "30 usable epochs (stretches of 2 s)" or "1 row of features".</summary>
    public abstract string Amount(SignalPlan plan, int epochs);
}
