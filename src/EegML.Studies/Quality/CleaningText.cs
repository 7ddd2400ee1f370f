using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies;

/// <summary>Puts what cleaning did into words, and ranks recordings by it.</summary>
internal static class CleaningText
{
    private const int MostListed = 15;

    /// <summary>The share of all channels and time that needed neither repair nor rejection.</summary>
    public static double Untouched(CleaningRecord record)
    {
        double repairedOnly = 0;
        foreach (Segment repair in record.Repaired.Values.SelectMany(own => own))
            repairedOnly += repair.Duration - Overlap(record.Rejected, repair.Start, repair.Start + repair.Duration);
        double spoiled = repairedOnly / record.Duration + record.KeptShare * record.UnusableChannels.Count;
        return Math.Max(0, record.KeptShare - spoiled / record.Channels.Count);
    }

    /// <summary>The seconds that stretches in order, which do not overlap, have between two times.</summary>
    public static double Overlap(IReadOnlyList<Segment> stretches, double from, double to) =>
        Spans.Touching(Spans.Between(from, to), stretches)
            .Sum(stretch => Math.Min(to, stretch.End()) - Math.Max(from, stretch.Start));

    /// <summary>What was wrong with a recording, in short phrases.</summary>
    public static IEnumerable<string> Reasons(CleaningRecord record)
    {
        if (record.KeptShare < 0.995)
            yield return $"{Percent(1 - record.KeptShare)} rejected";
        if (record.UnusableChannels.Count > 0)
            yield return $"{Prose.List(record.UnusableChannels, 6)} unusable";
        if (record.BadElectrodes.Count > 0)
            yield return $"{Prose.List(record.BadElectrodes, 6)} rebuilt";
        foreach (ArtefactKind kind in Enum.GetValues<ArtefactKind>())
        {
            // The figure is a mean over a long recording's parts, each of which finds the same eyes again.
            if ((int)Math.Ceiling(record.Figures.GetValueOrDefault($"{Word(kind)}Components")) is > 0 and int count)
                yield return Prose.Count(count, $"{Word(kind)} component");
        }

        if (record.Figures.GetValueOrDefault("repairedShare") is >= 0.005 and double repaired)
            yield return $"bursts repaired in {Percent(repaired)} of the time";
        if (record.Figures.GetValueOrDefault(InterferenceCleaning.Figure) > 0)
            yield return "a machine's steady beat";
        if (record.Mains is double mains)
            yield return $"hum at {Prose.Number(mains, "0.#")} Hz";
    }

    public static string Found(CleaningRecord record) => string.Join("; ", Reasons(record).DefaultIfEmpty("nothing"));

    public static string Signal(CleaningRecord record) =>
        $"{Prose.Count(record.Channels.Count, "channel")} at {Prose.Number(record.Rate)} Hz, "
        + $"{Prose.Number(record.Duration, "0.#")} s";

    public static string Word(ArtefactKind kind) => kind.ToString().ToLowerInvariant();

    public static string Percent(double share) => $"{Prose.Number(100 * share, "0")}%";

    /// <summary>The epochs that evaluation uses, as in "11 of 24".</summary>
    public static string Epochs(params IReadOnlyList<CleanedFile> files) =>
        files.Any(file => file.UsedEpochs is not null)
            ? $"{files.Sum(file => file.UsedEpochs)} of {files.Sum(file => file.AllEpochs)}"
            : "none";

    public static string Evaluated(params IReadOnlyList<CleanedFile> files)
    {
        int refused = files.Count(file => file.UsedEpochs is null);
        if (refused == files.Count)
            return "Evaluation would stop at the channels or the settings, so no epochs are counted.";
        return $"Evaluation with this cleaning uses {Epochs(files)} epochs."
            + (refused > 0 ? $" It cannot use the channels of {Prose.Count(refused, "recording")}." : "");
    }

    public static string Summary(IReadOnlyList<CleanedFile> files, bool countsEpochs)
    {
        string evaluated = countsEpochs
            ? Evaluated(files)
            : "Ask for the report to count the epochs that evaluation uses.";
        if (files is [{ Record: CleaningRecord only }])
        {
            return TextTable.Align(
            [
                ["Signal", Signal(only)], ["Kept", $"{Percent(only.KeptShare)} of the time"], ["Found", Found(only)],
                ["Epochs", evaluated],
            ]);
        }

        string[] Shown(string[] cells) => countsEpochs ? cells : cells[..^1];
        string[] Row(CleanedFile file) => Shown(
        [
            Title(file), Percent(Untouched(file.Record)), Percent(file.Record.KeptShare), Found(file.Record),
            Epochs(file),
        ]);
        string[] header = Shown(["Recording", "Untouched", "Kept", "Found", "Epochs used"]);
        string[][] rows = [.. files.OrderBy(file => Untouched(file.Record)).Take(MostListed).Select(Row)];
        string more = files.Count > MostListed ? $" These {MostListed} recordings needed the most cleaning." : "";
        string kept = Percent(files.Average(file => file.Record.KeptShare));
        return $"Of {files.Count} recordings, {kept} of the time was kept. {evaluated}"
            + $"{more}\n\n{new TextTable(header, rows)}";
    }

    /// <summary>The person, and the file if they have several.</summary>
    public static string Title(CleanedFile file) => file.Subject.Recordings.Count == 1
        ? file.Subject.Id
        : $"{file.Subject.Id} ({Path.GetFileName(file.Output ?? file.Source.Path)})";

    public static IEnumerable<EegWarning> Warnings(Preprocessing settings, CohortSurvey survey, CleanedFile[] files)
    {
        ILookup<string, CleanedFile> notes = files.SelectMany(file => file.Record.Notes, (file, note) => (file, note))
            .ToLookup(one => one.note, one => one.file);
        foreach (IGrouping<string, CleanedFile> note in notes)
        {
            string whose = files.Length == 1 ? "" : $": {Prose.List(note.Select(file => file.Subject.Id).Distinct())}";
            yield return new("cleaning-limited", $"{note.Key.TrimEnd('.')}{whose}.");
        }

        if (settings.Rate is not null || settings.Crop != new Crop())
            yield return new("whole-recording", "A cleaned recording keeps its rate and length, whatever is set.");
        HashSet<string> written = [.. files.SelectMany(file => file.Record.Channels)];
        string[] unwritten =
        [
            .. survey.Recordings.SelectMany(header => header.Channels)
                .Where(channel => channel.Kind is not (ChannelKind.Eeg or ChannelKind.Trigger))
                .Select(channel => channel.Name).Except(written),
        ];
        if (unwritten.Length > 0 && files[0].Output is not null)
        {
            const string setting = "Preprocessing.OptionalChannels";
            yield return new("channels-not-written", "These are no scalp channels, and were not written: "
                + $"{Prose.List(unwritten)}. To keep them, name them in {setting}.");
        }
    }
}
