using EegML.Data;

namespace EegML.Preparation;

/// <summary>
/// The plan for a table of ready features. Its channels are the columns, and each row is an epoch of one sample, so
/// that everything from the extractors on treats a table as it does recordings.
/// </summary>
internal static class TablePlan
{
    /// <summary>
    /// Takes the features that everyone has. Like the choice of channels, it reads no value and no label.
    /// </summary>
    public static SignalPlan? Settle(
        IReadOnlyList<RecordingHeader> people, List<EegWarning> warnings, List<string> faults)
    {
        string path = people[0].Source.Path;
        string[] offered =
            [.. people[0].Channels.Where(column => column.Kind == ChannelKind.Eeg).Select(column => column.Name)];
        HashSet<string> lacking = [.. people.SelectMany(Lacking)];
        string[] features = Array.FindAll(offered, name => !lacking.Contains(name));
        if (lacking.Count > 0)
        {
            string who =
                Prose.List(people.Where(person => Lacking(person).Any()).Select(person => person.Subject.Id), 30);
            string gaps = $"{lacking.Count} of the {offered.Length} features are missing for some people ({who})";
            string advice =
                $"Fill in the values, remove those people, or choose columns with {Wording.FeaturesOption}.";
            if (features.Length < lacking.Count)
            {
                faults.Add($"{path}: {gaps}, which leaves too few. {advice}");
                return null;
            }

            string names = Prose.List(offered.Where(lacking.Contains), 30);
            warnings.Add(new("missing-values", $"{path}: {gaps}, and were left out for everyone: {names}. {advice}"));
        }

        warnings.Add(new("feature-table", $"{path}: {Describe(people, features)}"));
        return new()
        {
            IsTable = true,
            Channels = Array.ConvertAll(features, name => new PlannedChannel { Name = name, Kind = ChannelKind.Other }),
            Rate = 1,
            MaxInterpolatedShare = 0,
            Crop = new(),
            Cleaning = [],
            Epochs = new() { Seconds = 1 },
        };
    }

    private static IEnumerable<string> Lacking(RecordingHeader person) =>
        person.Channels.Where(column => column is { Kind: ChannelKind.Eeg, IsBad: true }).Select(column => column.Name);

    private static string Describe(IReadOnlyList<RecordingHeader> people, string[] features)
    {
        string[] others = [.. people.SelectMany(person => person.Subject.Columns.Keys)
            .Union(people[0].Channels.Where(column => column.Kind != ChannelKind.Eeg).Select(column => column.Name))
            .Except(features)];
        string named = features.Length <= 12
            ? Prose.List(features, 12)
            : $"{string.Join(", ", features[..4])}, ... {string.Join(", ", features[^4..])}";
        return $"the features are {Prose.Count(features.Length, "column")}, in place of any cleaning and extractors: "
            + $"{named}. " + (others.Length > 0 ? $"These are not: {Prose.List(others, 20)}. " : "")
            + $"Choose others with {Wording.FeaturesOption}.";
    }
}
