using EegML.Data;
using EegML.Extraction;
using EegML.Preparation;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Evaluation;

/// <summary>
/// What the recordings tell apart from the brain's activity: their headers, their state and their cleaning.
/// </summary>
internal static class RecordingFacts
{
    private const string InCleaning = " in cleaning";

    public static List<Fact> Of(SubjectFeatures[] people, FeatureTable signatures)
    {
        Fact Quantity(string name, Func<SubjectFeatures, double> value) => RecordingFacts.Quantity(name, people, value);
        Fact Removed(string name, Func<SubjectFeatures, double> value) =>
            Quantity(name, value) with { Topic = FactTopic.Cleaning };
        Fact Mean(string name, Func<RecordingQuality, double> value) =>
            Removed(name, one => one.Recordings.Average(recording => value(recording.Quality)));
        Fact Stated(string name, Func<RecordingHeader, string> text) =>
            new(name, FactKind.Recording, FactView.Categories(Array.ConvertAll(people, one => Joined(one, text))));

        // An offset under a microvolt, or line noise under a tenth of the steps' power, is the brain's own signal.
        static double Offset(SubjectFeatures one) => Math.Max(1, one.Recordings.Average(each => each.Quality.DcOffset));
        static double Hum(SubjectFeatures one) =>
            Math.Max(0.1, one.Recordings.Average(each => each.Quality.LineNoise) ?? double.NaN);
        static double ByHand(SubjectFeatures one) => one.Recordings.Average(each => each.Header.Source.Marks.Count);
        Fact[] ofReview = people.Any(one => ByHand(one) > 0) ? [Removed("marks made by hand", ByHand)] : [];
        return
        [
            Quantity("duration", one => Math.Round(one.Recordings.Sum(each => each.Header.Duration), 3))
                with { Topic = FactTopic.Duration },
            Quantity("sampling rate", one => Math.Round(one.Recordings.Min(each => each.Header.Rate), 1)),
            Quantity("DC offset", Offset),
            Quantity("line noise", Hum),
            Mean("interpolated channels", quality => quality.Interpolated.Length + quality.References.Length),
            Removed("lost epochs", one => (double)one.LostEpochs / (one.LostEpochs + one.Epochs)),
            Removed("time marked bad", one => ShareOfTime(one, marks => marks.BadSeconds)),
            Removed("time skipped by marks", one => ShareOfTime(one, marks => marks.SkippedSeconds)),
            Mean("marked splices", quality => quality.Marks.Splices),
            Stated("file format", header => header.Format),
            Stated("channel set", ChannelSet),
            Stated("number of signals", header => Text(header.Facts.SignalCount ?? header.Channels.Count)),
            Stated("stated filters", header => Filters(header.Facts)),
            Stated("stated reference", header => header.Facts.Reference ?? ""),
            new("recording date", FactKind.Recording, FactView.OfDays(Array.ConvertAll(people, Day))),
            Quantity("time of day", one => one.Recordings[0].Header.Facts.Start?.TimeOfDay.TotalHours ?? double.NaN),
            Amplitude(signatures.Signal.Subjects, signatures),
            .. ofReview,
        ];
    }

    /// <summary>Each figure that cleaning reported, from the first way of reading that has it.</summary>
    public static IEnumerable<Fact> OfCleaning(IEnumerable<SignalExtraction> signals)
    {
        var readings = new SortedDictionary<string, SubjectFeatures[]>(StringComparer.Ordinal);
        foreach (SignalExtraction signal in signals)
        {
            IEnumerable<RecordingFeatures> recordings = signal.Subjects.SelectMany(one => one.Recordings);
            foreach (string figure in recordings.SelectMany(each => each.Quality.Figures.Keys))
                readings.TryAdd(figure, signal.Subjects);
        }

        foreach ((string figure, SubjectFeatures[] people) in readings)
        {
            yield return Quantity(figure + InCleaning, people, one => one.Absence is null
                ? one.Recordings.Average(each => each.Quality.Figures.GetValueOrDefault(figure))
                : double.NaN) with
            { Topic = FactTopic.Cleaning };
        }
    }

    /// <summary>
    /// A fact's name with the key of a cleaning figure spelt as words. Both spellings have one <see cref="Table.Key"/>.
    /// </summary>
    public static string Shown(string name) => name.EndsWith(InCleaning, StringComparison.Ordinal)
        ? FigureWords(name[..^InCleaning.Length]) + InCleaning
        : name;

    /// <summary>A cleaning figure's key as words, such as "eye components".</summary>
    public static string FigureWords(string key) => SettingNames.Value(key).Replace('-', ' ');

    private static Fact Quantity(string name, SubjectFeatures[] people, Func<SubjectFeatures, double> value) =>
        new(name, FactKind.Recording, new FactView(Array.ConvertAll(people, one => value(one)), IsOrdered: true));

    private static double ShareOfTime(SubjectFeatures person, Func<MarkTally, double> seconds)
    {
        double whole = person.Recordings.Sum(each => each.Header.Duration);
        return Math.Round(person.Recordings.Sum(each => seconds(each.Quality.Marks)) / whole, 6);
    }

    private static string Joined(SubjectFeatures person, Func<RecordingHeader, string> text) =>
        string.Join('|', person.Recordings.Select(each => text(each.Header)).Distinct().Order(StringComparer.Ordinal));

    private static string ChannelSet(RecordingHeader header)
    {
        string[] names = [.. header.Channels.Select(channel => channel.Name)];
        Array.Sort(names, StringComparer.OrdinalIgnoreCase);
        return string.Join(' ', names);
    }

    private static string Filters(HeaderFacts facts) =>
        $"{Text(facts.HighPass)} {Text(facts.LowPass)} {Text(facts.Notch)} {Text(facts.Mains)}";

    private static string Text(double? value) => value is double number ? Prose.Number(number) : "";

    private static double Day(SubjectFeatures person) =>
        person.Recordings[0].Header.Facts.Start is DateTime start ? start.Ticks / TimeSpan.TicksPerDay : double.NaN;

    private static Fact Amplitude(SubjectFeatures[] people, FeatureTable signatures)
    {
        const string Name = "amplitude scale";
        double[] logs = Array.ConvertAll(people, person => Math.Log(SignatureExtractor.Amplitude(signatures, person)));
        double usual = OrderStatistics.LowerMedian(logs), suspect = Math.Log(AmplitudeScale.Suspect);
        double[] sides = Array.ConvertAll(logs, log => Math.Abs(log - usual) > suspect ? Math.Sign(log - usual) : 0.0);

        // Disease itself changes the amplitude, but seldom by a factor of two.
        return Array.Exists(sides, side => side != 0)
            ? new(Name, FactKind.Recording, new FactView(sides, IsOrdered: false))
            : new(Name, FactKind.Recording, new FactView(logs, IsOrdered: true)) { LeastGap = Math.Log(2) };
    }
}
