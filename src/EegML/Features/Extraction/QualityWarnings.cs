using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;

namespace EegML.Extraction;

/// <summary>Puts what was repaired or left out into words.</summary>
internal static class QualityWarnings
{
    /// <summary>One warning of each kind, which names the subjects.</summary>
    public static IEnumerable<EegWarning> OfCohort(SignalPlan plan, IEnumerable<SubjectFeatures> subjects) => subjects
        .SelectMany(subject => Findings(plan, subject).Select(finding =>
            (finding.Code, finding.Summary, Detail: subject.Subject.Id + Wrapped(" (", finding.Detail, ")"))))
        .GroupBy(finding => (finding.Code, finding.Summary), finding => finding.Detail)
        .Select(same => new EegWarning(same.Key.Code, $"{same.Key.Summary}: {Prose.List(same)}."))
        .Concat(UncleanedHint.OfCohort([.. subjects]));

    public static IEnumerable<EegWarning> OfSubject(SignalPlan plan, SubjectFeatures subject) =>
        Findings(plan, subject)
            .Select(finding => new EegWarning(finding.Code, $"{finding.Summary}{Wrapped(": ", finding.Detail, "")}."))
            .Concat(UncleanedHint.OfSubject(subject));

    public static string WhyEmpty(SignalPlan plan, RecordingHeader header, RecordingQuality quality) =>
        plan.Input.WhyEmpty(plan, header, quality);

    /// <summary>In a few words, why a person is absent under a plan.</summary>
    public static string WhyAbsent(SignalPlan plan, SubjectFeatures subject)
    {
        if (Array.Find(subject.Recordings, recording => recording.Misfit is not null) is not RecordingFeatures misfit)
            return $"no usable epoch of {Prose.Number(plan.Epochs.Seconds)} s";
        IEnumerable<string> wanted = plan.Channels.Select(channel => channel.Name);
        string[] lacking = [.. wanted.Where(name => misfit.Header.Find(name) is null or { IsBad: true })];
        return lacking.Length > 0 ? $"it needs {Prose.List(lacking, 20)}" : "a channel's unit is unknown";
    }

    private static string Wrapped(string before, string detail, string after) =>
        detail.Length == 0 ? "" : before + detail + after;

    private static IEnumerable<(string Code, string Summary, string Detail)> Findings(
        SignalPlan plan, SubjectFeatures subject)
    {
        if (subject.Absence is not null)
        {
            yield return ("member-left-out", "A member of the vote cannot use these recordings, so the others decided",
                WhyAbsent(plan, subject));
            yield break;
        }

        RecordingQuality[] all = Array.ConvertAll(subject.Recordings, recording => recording.Quality);
        string OfAll(int count) => $"{count} of {subject.Epochs + subject.LostEpochs}";
        string? Named(Func<RecordingQuality, IEnumerable<string>> namesIn, string separator = " ") =>
            all.SelectMany(namesIn).Distinct().ToArray() is [_, ..] names ? string.Join(separator, names) : null;

        foreach (var finding in MarkFindings.Of(plan.Marks, Array.ConvertAll(all, quality => quality.Marks)))
            yield return finding;
        if (Named(quality => quality.Interpolated) is string interpolated)
            yield return (
                "interpolated-channel", "Dead, bad or missing channels were interpolated from the others",
                interpolated);
        if (Named(quality => quality.Absent) is string absent)
            yield return ("absent-electrodes", "Some electrodes are absent, and the rest were used", $"no {absent}");
        if (Named(quality => quality.StandIns, ", ") is string standIns)
            yield return ("stand-in-electrodes", "Nearby electrodes served for absent ones", standIns);
        if (subject.Recordings.Any(recording => ChannelChoice.UsesRebuilt(plan, recording.Header)))
            yield return ("rebuilt-sites", "The sites were rebuilt from bipolar pairs, against their average", "");
        if (Named(quality => quality.References) is string references)
            yield return ("reference-channel", "A flat or missing channel behaves like the recording's reference, "
                + "not a dead electrode, so it was kept as zero and not interpolated", references);
        if (all.Sum(quality => quality.SpoiledEpochs) is > 0 and int spoiled)
            yield return (plan.Input.Spoiled.Code, plan.Input.Spoiled.Summary, OfAll(spoiled));
        if (all.Sum(quality => quality.RejectedEpochs) is > 0 and int rejected)
            yield return ("rejected-epochs", "Epochs outside the amplitude limits were left out", OfAll(rejected));
        if (all.Sum(quality => quality.ArtefactEpochs) is > 0 and int soiled)
            yield return (
                "artefact-epochs", "Epochs in which cleaning rejected a stretch were left out", OfAll(soiled));
        if (Named(quality => quality.BadElectrodes) is string bad)
            yield return ("bad-electrodes", "Cleaning found bad electrodes, and rebuilt them", bad);
        if (Array.Exists(all, quality => quality.Figures.GetValueOrDefault(InterferenceCleaning.Figure) > 0))
            yield return ("interference", "Cleaning removed a steady beat, as of a machine or of slow flashes", "");
        foreach (string note in all.SelectMany(quality => quality.Notes).Distinct())
            yield return ("cleaning-limited", note.TrimEnd('.'), "");
        if (all.Sum(quality => quality.RepairedSamples) is > 0 and int repaired)
            yield return (
                "repaired-samples", "Short gaps were bridged by straight lines", Prose.Count(repaired, "sample"));
        if (subject.LostEpochs > subject.Epochs)
            yield return ("lost-epochs", "Most of the epochs were lost, so the result rests on little signal",
                $"{OfAll(subject.Epochs)} left");
        if (Array.Find(subject.Recordings, recording => recording.Quality.Epochs == 0) is RecordingFeatures empty)
            yield return ("unused-recording", "A recording gave no epoch, and the person's others were used",
                WhyEmpty(plan, empty.Header, empty.Quality).TrimEnd('.'));
    }
}
