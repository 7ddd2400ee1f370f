namespace EegML.Learning;

/// <summary>All that a fitted step or a classifier may see: the rows of the training subjects, and nothing of anyone else.</summary>
public sealed record TrainingSet
{
    private readonly int[]? _people;

    /// <summary>Creates a set, as for a test of a component. Each parameter is the property of its name.</summary>
    public TrainingSet(
        FeatureMatrix features, IReadOnlyList<string> names, int[] labels, int[] groups, int classCount, int seed) =>
        (Features, Names, Labels, Groups, ClassCount, Seed) = (features, names, labels, groups, classCount, seed);

    /// <summary>One row a subject or an epoch.</summary>
    public FeatureMatrix Features { get; internal init; }

    /// <summary>The name of each column.</summary>
    public IReadOnlyList<string> Names { get; internal init; }

    /// <summary>Each row's class, from 0, the positive one. Every class is present.</summary>
    public int[] Labels { get; internal init; }

    /// <summary>
    /// Each row's person, or their family where families are kept together. A group may have rows in several classes.
    /// An inner split keeps it whole.
    /// </summary>
    public int[] Groups { get; internal init; }

    /// <summary>The number of classes; 1 for a step that uses no labels.</summary>
    public int ClassCount { get; internal init; }

    /// <summary>The source of all randomness in the fit.</summary>
    public int Seed { get; internal init; }

    /// <summary>The number of rows.</summary>
    public int RowCount => Labels.Length;

    /// <summary>Asks a long fit to stop.</summary>
    public CancellationToken Cancellation => Log.Cancellation;

    /// <summary>Each row's person, who is a group alone unless families are kept together.</summary>
    internal int[] People
    {
        get => _people ?? Groups;
        init => _people = value;
    }

    /// <summary>Each row's facts, if any are known. The rows of one case share one object.</summary>
    internal PersonFacts[]? Facts { get; init; }

    /// <summary>The column of the sites that <see cref="Weights"/> balances, if any.</summary>
    internal string? BalancedSites { get; init; }

    internal FitLog Log { get; init; } = new();

    /// <summary>Tells the user how much of a long fit is done, from 0 to 1.</summary>
    public void ReportProgress(double share) => Log.OnProgress?.Invoke(share);

    /// <summary>The indices of one class's rows.</summary>
    public int[] RowsOf(int label) => [.. Enumerable.Range(0, Labels.Length).Where(row => Labels[row] == label)];

    /// <summary>The indices of each person's rows. One who is in several classes has a list for each.</summary>
    internal int[][] RowsByPerson() =>
        [.. Enumerable.Range(0, RowCount).GroupBy(row => (People[row], Labels[row]), (_, rows) => rows.ToArray())];

    /// <exception cref="Data.EegInputException">The rows carry no facts.</exception>
    internal PersonFacts[] EveryonesFacts() => Facts ?? throw new Data.EegInputException(
        "These rows carry no facts, such as a site or an age. Put the step or the classifier in a pipeline that is "
        + "trained on a cohort, or use the transforms Harmonise and RegressOut.");

    internal PersonFacts FactsOf(int row) => EveryonesFacts()[row];

    /// <summary>The indices of each case's rows. One who was at several sites may have a list for each.</summary>
    internal int[][] RowsByFacts() => [.. Enumerable.Range(0, RowCount).GroupBy(FactsOf, (_, rows) => rows.ToArray())];

    /// <summary>What each row's person counts for within their class, if the sites are balanced.</summary>
    internal double[]? SiteFactors() => BalancedSites is null ? null : SiteWeights.Of(this, BalancedSites);

    /// <summary>A set of some of the rows, in the order given.</summary>
    public TrainingSet Select(int[] rows) => this with
    {
        Features = Features.Select(rows),
        Labels = Array.ConvertAll(rows, row => Labels[row]),
        Groups = Array.ConvertAll(rows, row => Groups[row]),
        People = Array.ConvertAll(rows, row => People[row]),
        Facts = Facts is null ? null : Array.ConvertAll(rows, row => Facts[row]),
    };

    /// <summary>
    /// Row weights that sum to 1 for each person and class, or to their share under
    /// <see cref="Classifier.BalanceSites"/>. If balanced, the classes weigh the same.
    /// </summary>
    public double[] Weights(bool balanced)
    {
        var rowsOfPerson = new int[People.Max() + 1, ClassCount];
        for (int row = 0; row < Labels.Length; row++)
            rowsOfPerson[People[row], Labels[row]]++;
        double[] weights = new double[Labels.Length], classTotals = new double[ClassCount];
        double[]? factors = SiteFactors();
        for (int row = 0; row < weights.Length; row++)
            classTotals[Labels[row]] += weights[row] = (factors?[row] ?? 1) / rowsOfPerson[People[row], Labels[row]];
        double classShare = classTotals.Sum() / ClassCount;
        for (int row = 0; balanced && row < weights.Length; row++)
            weights[row] *= classShare / classTotals[Labels[row]];
        return weights;
    }
}
