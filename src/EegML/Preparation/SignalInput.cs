using EegML.Data;

namespace EegML.Preparation;

/// <summary>Recorded signals, which are cleaned and cut into epochs.</summary>
internal sealed class SignalInput : InputKind
{
    public override (string Code, string Summary) Spoiled =>
        ("spoiled-epochs", "Epochs with a flat, clipped or missing stretch were left out");

    public override string UnlikeAdvice => "Check that it is EEG, recorded and filtered as the training data were.";

    public override bool TakesEpochsOf(int samples) => samples >= 4;

    public override bool HasSignal => true;

    public override string? ChannelFault(SignalPlan plan, RecordingHeader header)
    {
        if (Of(header) != this)
        {
            return $"{header.Source.Path}: is a table of features, but the model was trained on recordings. "
                + "Give it a recording.";
        }

        if (plan.MinChannels is int least)
        {
            var cap = new CapReader(plan, header.Channels);
            return cap.Present < least
                ? CapMatch.TooFew(header, cap.Present, least)
                : ChannelFault(cap.Narrowed, header);
        }

        Channel?[] found = Array.ConvertAll(plan.Channels, channel => header.Find(channel.Name));
        Channel?[] unitless = Array.FindAll(found, channel => channel is { UnknownUnit: not null, IsBad: false });
        if (unitless is [Channel first, ..])
        {
            string names = Prose.List(unitless.Select(channel => channel!.Name), 4);
            return $"{header.Source.Path}: the unit of {names} is "
                + (first.UnknownUnit!.Length == 0 ? "not stated" : $"'{first.UnknownUnit}', which is no known voltage")
                + ". State it with ReadOptions.Unit (uV, mV, V or nV), "
                + "or in a unit column of the cohort table.";
        }

        bool[] lost = Array.ConvertAll(found, channel => channel is null or { IsBad: true });
        if (ChannelRepair.CanInterpolate(plan, lost))
            return null;
        string[] absent = [.. plan.Channels.Where((_, i) => found[i] is null).Select(channel => channel.Name)];
        string[] bad = [.. found.Where(channel => channel is { IsBad: true }).Select(channel => channel!.Name)];
        string[] parts =
        [
            absent.Length == 0 ? "" : $"lacks {Prose.List(absent, 20)}",
            bad.Length == 0 ? "" : $"marks {Prose.List(bad, 20)} as bad",
        ];
        string what = string.Join(" and ", parts.Where(part => part.Length > 0));
        string channels = Prose.List(header.Channels.Select(channel => channel.Name), 24);
        string? naming = absent.Any(Derivation.IsSite) ? CapMatch.NamingAdvice(header) : null;
        return $"{header.Source.Path}: {what}. {ChannelRepair.Limit(plan)} Its channels are {channels}. "
            + (naming ?? "Use a recording that has the channels needed, or train on fewer with 'channels' or "
                + "'excludeChannels' in an experiment file. The portable recipe takes other caps.");
    }

    public override string? LengthFault(SignalPlan plan, RecordingHeader header)
    {
        if (Of(header) != this)
            return null;
        double longest = 0;
        foreach (Segment stretch in SignalPlan.Stretches(header.Segments, header.IsEpoched, plan.Crop))
            longest = Math.Max(longest, stretch.Duration);
        if (Math.Ceiling(longest * plan.Rate - 1e-3) >= plan.EpochSamples)
            return null;
        string part = header.Segments.Count > 1 ? "its longest stretch without a gap" : "the recording";
        string cropped = plan.Crop == new Crop() ? "" : " after cropping";
        return $"{header.Source.Path}: {part} lasts {Prose.Number(longest)} s{cropped}, shorter than one epoch of "
            + $"{Prose.Number(plan.Epochs.Seconds)} s. Use a longer recording, or {RecordingFit.ShorterEpochs}.";
    }

    public override RecordingQuality Read(
        Recording recording, CleaningChain chain, int batchEpochs, Action<ReadOnlyMemory<float>> receive) =>
        EpochReader.ReadSignal(recording, chain, batchEpochs, receive);

    public override string WhyEmpty(SignalPlan plan, RecordingHeader header, RecordingQuality quality)
    {
        string none = $"{header.Source.Path}: no epoch is usable.";
        if (quality.RejectedEpochs > 0)
            return $"{none} {quality.RejectedEpochs} are outside the amplitude limits. "
                + "Check the file's unit, or widen maxPeakToPeak and minPeakToPeak.";
        if (quality.ArtefactEpochs > 0)
            return $"{none} A cleaning step rejected {quality.ArtefactEpochs}. "
                + "Loosen its settings, or use another recording.";
        if (2 * quality.Unrecovered.Length > plan.Channels.Length)
            return $"{none} Most channels are flat, clipped or missing throughout. "
                + "Check the file with Inspector.Of: "
                + "its unit, and that it was saved with enough digits.";
        if (quality.Unrecovered.Length > 0)
        {
            return $"{none} These channels are flat, clipped or missing: {Prose.List(quality.Unrecovered, 20)}. "
                + $"{ChannelRepair.Limit(plan)} "
                + "Use another recording, or train without those channels ('excludeChannels' in an experiment file).";
        }

        if (quality.SpoiledEpochs == 0 && MarkFindings.WhyEmpty(plan, quality.Marks) is string marks)
            return $"{none} {marks}";
        return quality.SpoiledEpochs > 0
            ? $"{none} All {quality.SpoiledEpochs} hold a flat, clipped or missing stretch. "
                + $"Use another recording, or {RecordingFit.ShorterEpochs}."
            : LengthFault(plan, header)
                ?? $"{none} It is shorter than one epoch. Use a longer recording, or {RecordingFit.ShorterEpochs}.";
    }

    public override string Describe(EpochLayout layout) =>
        $"{Prose.Count(layout.Channels.Count, "channel")} at {Prose.Number(layout.Rate)} Hz";

    public override string Amount(SignalPlan plan, int epochs) =>
        $"{Prose.Count(epochs, "usable epoch")} (stretches of {Prose.Number(plan.Epochs.Seconds)} s)";
}
