using EegML.Data;

namespace EegML.Preparation;

/// <summary>Whether a recording's header suits a plan. Each check gives a complete message, or null.</summary>
internal static class RecordingFit
{
    public static string ShorterEpochs =>
        "train with shorter epochs (EpochSettings.Seconds)";

    /// <summary>A rate worked out from a column of rounded times is a little off, and is no reason to resample.</summary>
    public static bool SameRate(double a, double b) => Math.Abs(a - b) <= 1e-4 * Math.Max(a, b);

    /// <summary>A short recording is a fault only when its subject has no longer one.</summary>
    public static IEnumerable<string> Faults(SignalPlan plan, IEnumerable<RecordingHeader> recordings) =>
        recordings.GroupBy(recording => recording.Subject.Id).SelectMany(subject => subject
            .Select(recording => ChannelFault(plan, recording))
            .Append(subject.All(recording => LengthFault(plan, recording) is not null) ? LengthFault(plan, subject.First()) : null)
            .OfType<string>()
            .Select(fault => $"Subject {subject.Key}: {fault}"));

    /// <exception cref="EegInputException">The recording's channels do not fit the plan.</exception>
    public static RecordingHeader Checked(SignalPlan plan, RecordingHeader recording) =>
        ChannelFault(plan, recording) is string fault ? throw new EegInputException(fault) : recording;

    public static string? ChannelFault(SignalPlan plan, RecordingHeader recording) =>
        plan.Input.ChannelFault(plan, recording);

    public static string? LengthFault(SignalPlan plan, RecordingHeader recording) =>
        plan.Input.LengthFault(plan, recording);
}
