using System.Globalization;
using EegML.Data;
using EegML.Extraction;
using MathNet.Numerics;

namespace EegML.Evaluation;

/// <summary>Tests whether something other than the brain's activity predicts the label on its own.</summary>
internal static class Confounds
{
    private static readonly string[] UsualColumns =
    [
        "age", "ageyears", "siteid", "sex", "gender", "site", "centre", "center", "clinic", "hospital", "device", "amplifier",
    ];

    public static Baseline[] Baselines(IReadOnlyList<SubjectFeatures> subjects, int[] labels, EvaluationSettings settings)
    {
        string[] wanted = [.. settings.Confounds.Select(Table.Key), Table.Key(settings.SiteColumn)];
        IEnumerable<string> columns = subjects.SelectMany(subject => subject.Subject.Columns.Keys).Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(column => wanted.Contains(Table.Key(column)) || Words(column).Intersect(UsualColumns, StringComparer.OrdinalIgnoreCase).Any());

        // Nobody chose to test the properties of the recordings, and there are several, so they need stronger evidence.
        Baseline? OfRecordings(string name, Func<RecordingFeatures[], double?> value) =>
            Numeric(name, [.. subjects.Select(subject => value(subject.Recordings))], labels, level: 0.01);
        Baseline?[] baselines =
        [
            .. columns.Select(column => OfColumn(column, [.. subjects.Select(subject => subject.Subject.Columns.GetValueOrDefault(column))], labels)),
            OfRecordings("duration", recordings => Math.Round(recordings.Sum(recording => recording.Header.Duration), 3)),
            OfRecordings("sampling rate", recordings => Math.Round(recordings.Min(recording => recording.Header.Rate), 1)),

            // An offset under a microvolt, or line noise under a tenth of the steps' power, is the brain's own signal.
            OfRecordings("DC offset", recordings => Math.Max(1, recordings.Average(recording => recording.Quality.DcOffset))),
            OfRecordings("line noise", recordings =>
                recordings.Average(recording => recording.Quality.LineNoise) is double share ? Math.Max(0.1, share) : null),
            OfRecordings("interpolated channels", recordings =>
                recordings.Average(recording => recording.Quality.Interpolated.Length + recording.Quality.References.Length)),
            Numeric(
                "lost epochs",
                [.. subjects.Select(subject => (double?)subject.LostEpochs / (subject.LostEpochs + subject.Epochs))],
                labels,
                level: 0.01),
        ];
        return [.. baselines.OfType<Baseline>()];
    }

    public static EegWarning Warning(Baseline baseline) => new("confound",
        $"{baseline.Name} alone predicts the label: {Prose.Percent(baseline.Accuracy)} of {baseline.Subjects} people right (balanced accuracy "
        + $"{Prose.Number(baseline.BalancedAccuracy, "0.000")}, p = {Prose.PValue(baseline.P)}). "
        + "A classifier may be learning it rather than the condition; compare with this baseline, or match the groups.");

    internal static Baseline? OfColumn(string name, string?[] cells, int[] labels)
    {
        double?[] numbers = Array.ConvertAll(cells, NumberIn);

        // Sites and sexes are often coded as a few numbers, whose order means nothing.
        bool isNumeric = 0.8 * cells.Count(cell => cell is not null) <= numbers.Count(number => number is not null)
            && (Words(name).Contains("age", StringComparer.OrdinalIgnoreCase) || numbers.Distinct().Count() > 8);
        if (isNumeric)
            return Numeric(name, numbers, labels, level: 0.05);
        int[] known = [.. Enumerable.Range(0, cells.Length).Where(person => cells[person] is not null)];
        return Categorical(name, Folds.OnePerGroup(known.Select(person => cells[person]!.ToUpperInvariant())), Compact(labels, known), level: 0.05);
    }

    private static string[] Words(string header) => string.Concat(header.Select(letter => char.IsLetter(letter) ? letter : ' ')).Split(' ');

    // The nearest class by mean rank, which no outlier or skew can sway.
    private static Baseline? Numeric(string name, double?[] all, int[] allLabels, double level)
    {
        int[] known = [.. Enumerable.Range(0, all.Length).Where(person => all[person] is not null)], labels = Compact(allLabels, known);
        double[] values = Array.ConvertAll(known, person => all[person]!.Value), sorted = [.. values];
        Array.Sort(sorted);
        if (Sizes(labels) is not int[] sizes || sorted[0] == sorted[^1])
            return null;
        double[] ranks = Array.ConvertAll(
            values, value => (sorted.AsSpan().IndexOf(value) + sorted.AsSpan().LastIndexOf(value) + 1 - sorted.Length) / 2.0);
        var sums = new double[sizes.Length];
        for (int person = 0; person < ranks.Length; person++)
            sums[labels[person]] += ranks[person];
        double kruskalWallis = (ranks.Length - 1) * sums.Select((sum, label) => sum * sum / sizes[label]).Sum() / ranks.Sum(rank => rank * rank);
        return Judge(name, labels, ChiSquaredTail(kruskalWallis, sizes.Length - 1), level, (person, label) =>
            -Math.Abs(ranks[person] - (label == labels[person] ? (sums[label] - ranks[person]) / (sizes[label] - 1) : sums[label] / sizes[label])));
    }

    // The class in which the person's category is the most common.
    private static Baseline? Categorical(string name, int[] categories, int[] labels, double level)
    {
        if (Sizes(labels) is not int[] sizes || categories.Max() == 0)
            return null;
        int[][] counts = [.. Enumerable.Range(0, categories.Max() + 1).Select(_ => new int[sizes.Length])];
        for (int person = 0; person < labels.Length; person++)
            counts[categories[person]][labels[person]]++;
        double chiSquared =
            counts.Sum(row => row.Select((count, label) => (double)count * count * labels.Length / row.Sum() / sizes[label]).Sum()) - labels.Length;
        return Judge(name, labels, ChiSquaredTail(chiSquared, (counts.Length - 1) * (sizes.Length - 1)), level, (person, label) =>
            label == labels[person]
                ? (counts[categories[person]][label] - 1.0) / (sizes[label] - 1)
                : (double)counts[categories[person]][label] / sizes[label]);
    }

    private static Baseline Judge(string name, int[] labels, double p, double level, Func<int, int, double> affinity)
    {
        int classes = labels.Max() + 1;
        double[] Affinities(int person) => [.. Enumerable.Range(0, classes).Select(label => affinity(person, label))];
        var scores = new HeldOutScores(labels, [.. labels.Select((_, person) => Affinities(person))]);
        Rates rates = Rates.Of(scores.Confusion());

        // In matched groups, leaving a person out tips their own class against them every time. That is no worse than guessing.
        bool isGuessing = rates.BalancedAccuracy < 1.0 / classes;
        bool isConfound = p < level && rates.BalancedAccuracy >= 1.2 / classes;
        return new(
            name, labels.Length, isGuessing ? 1.0 / classes : rates.BalancedAccuracy, isGuessing ? 1.0 / classes : rates.Accuracy, p, isConfound);
    }

    private static int[] Compact(int[] labels, int[] known)
    {
        int[] present = [.. known.Select(person => labels[person]).Distinct().Order()];
        return Array.ConvertAll(known, person => Array.IndexOf(present, labels[person]));
    }

    /// <summary>The size of each class, or null unless there are two classes or more, each of two people or more.</summary>
    private static int[]? Sizes(int[] labels)
    {
        int[] sizes = [.. Enumerable.Range(0, labels.DefaultIfEmpty().Max() + 1).Select(label => labels.AsSpan().Count(label))];
        return sizes.Length > 1 && sizes.Min() > 1 ? sizes : null;
    }

    private static double ChiSquaredTail(double statistic, int degrees) =>
        SpecialFunctions.GammaUpperRegularized(degrees / 2.0, Math.Max(0, statistic) / 2);

    private static double? NumberIn(string? cell)
    {
        string? digits = cell?.Replace(',', '.').Trim([.. "+<>= yearsYEARS"]);
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;
    }
}
