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

    public static string? ChannelFault(SignalPlan plan, RecordingHeader recording)
    {
        if (plan.IsTable || TablePlan.IsFor(recording))
            return TablePlan.Fault(plan, recording);
        if (plan.MinChannels is int least)
        {
            var cap = new CapReader(plan, recording.Channels);
            return cap.Present < least
                ? CapMatch.TooFew(recording, cap.Present, least)
                : ChannelFault(cap.Narrowed, recording);
        }

        Channel?[] found = Array.ConvertAll(plan.Channels, channel => recording.Find(channel.Name));
        if (Array.FindAll(found, channel => channel is { UnknownUnit: not null, IsBad: false }) is [Channel first, ..] unitless)
        {
            return $"{recording.Source.Path}: the unit of {Prose.List(unitless.Select(channel => channel!.Name), 4)} is "
                + (first.UnknownUnit!.Length == 0 ? "not stated" : $"'{first.UnknownUnit}', which is no known voltage")
                + ". State it with ReadOptions.Unit (uV, mV, V or nV), "
                + "or in a unit column of the cohort table.";
        }

        bool[] lost = Array.ConvertAll(found, channel => channel is null or { IsBad: true });
        if (ChannelRepair.CanInterpolate(plan, lost))
            return null;
        string[] absent = [.. plan.Channels.Where((_, i) => found[i] is null).Select(channel => channel.Name)];
        string[] bad = [.. found.Where(channel => channel is { IsBad: true }).Select(channel => channel!.Name)];
        string[] parts = [absent.Length == 0 ? "" : $"lacks {Prose.List(absent, 20)}", bad.Length == 0 ? "" : $"marks {Prose.List(bad, 20)} as bad"];
        string what = string.Join(" and ", parts.Where(part => part.Length > 0));
        string channels = Prose.List(recording.Channels.Select(channel => channel.Name), 24);
        return $"{recording.Source.Path}: {what}. {ChannelRepair.Limit(plan)} Its channels are {channels}. "
            + "Use a recording that has the channels needed, or train on fewer with 'channels' or 'excludeChannels' "
            + "in an experiment file. "
            + "The portable recipe takes other caps.";
    }

    public static string? LengthFault(SignalPlan plan, RecordingHeader recording)
    {
        if (plan.IsTable || TablePlan.IsFor(recording))
            return null;
        double longest = 0;
        foreach (Segment stretch in SignalPlan.Stretches(recording.Segments, recording.IsEpoched, plan.Crop))
            longest = Math.Max(longest, stretch.Duration);
        if (Math.Ceiling(longest * plan.Rate - 1e-3) >= plan.EpochSamples)
            return null;
        string part = recording.Segments.Count > 1 ? "its longest stretch without a gap" : "the recording";
        string cropped = plan.Crop == new Crop() ? "" : " after cropping";
        return $"{recording.Source.Path}: {part} lasts {Prose.Number(longest)} s{cropped}, shorter than one epoch of "
            + $"{Prose.Number(plan.Epochs.Seconds)} s. Use a longer recording, or {ShorterEpochs}.";
    }
}
