using EegML.Data;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Evaluation;

/// <summary>A logistic regression on some facts and the EEG's log-odds. Saved in models.</summary>
internal sealed record FactModel : ISelfChecking
{
    public const string ImputedCode = "fact-imputed";

    // On standardised inputs, this penalty does little but keep the weights finite where the classes do not overlap.
    private const double C = 1;

    public required FactCoding[] Facts { get; init; }

    /// <summary>One for each of the facts' numbers.</summary>
    public required double[] Weights { get; init; }

    [Within(0)]
    public required double EegWeight { get; init; }

    public required double Bias { get; init; }

    internal string Names => Prose.List(Facts.Select(fact => fact.Name));

    /// <param name="facts">The facts.</param>
    /// <param name="people">Each training person's <see cref="Code"/>.</param>
    /// <param name="eeg">Their held-out log-odds, or null for the facts alone.</param>
    /// <param name="labelling">Their two classes, which weigh the same.</param>
    public static FactModel Fit(FactCoding[] facts, double[][] people, double[]? eeg, Labelling labelling)
    {
        double[][] rows = [.. people.Select((person, i) => (double[])[.. person, eeg?[i] ?? 0])];
        (double[] weights, double bias) = Regress(rows, labelling);

        // Where the EEG holds nothing, held-out scores can run against the labels. Reversing them would fake a gain.
        return weights[^1] < 0 && eeg is not null
            ? Fit(facts, people, null, labelling)
            : new() { Facts = facts, Weights = weights[..^1], EegWeight = weights[^1], Bias = bias };
    }

    /// <summary>A person's facts as numbers, with the training mean in each gap.</summary>
    public static double[] Code(FactCoding[] facts, PersonFacts person) =>
        [.. facts.SelectMany(fact => fact.CodeOrMean(person))];

    public double LogOdds(PersonFacts person, double eeg) => LogOdds(Code(Facts, person), eeg);

    public double LogOdds(double[] person, double eeg) => Bias + Vectors.Dot(person, Weights) + EegWeight * eeg;

    /// <summary>A gap is imputed, but a fact that nobody has was forgotten.</summary>
    /// <exception cref="EegInputException">Nobody has one of the facts.</exception>
    public void RequireGiven(IReadOnlyCollection<Subject> people)
    {
        bool IsGiven(FactCoding fact) => people.Any(one => PersonFacts.Of(one).Find(fact.Name).Length > 0);
        if (people.Count > 0 && Array.Find(Facts, fact => !IsGiven(fact)) is FactCoding absent)
        {
            throw new EegInputException($"The model adds the EEG to each person's {Names}, and nobody's {absent.Name} "
                + "is given. Give it in a column of the cohort table or, for one person, with "
                + "ScoreBatch.OfPerson. Write 'unknown' where it is not known.");
        }
    }

    /// <summary>One warning if the person lacks a fact, or none.</summary>
    public EegWarning[] Warnings(PersonFacts person)
    {
        string[] lacking = [.. Facts.Where(fact => !fact.Knows(person)).Select(fact => fact.Name)];
        string message = $"With no usable {Prose.List(lacking)}, the training people's mean was taken instead.";
        return lacking.Length == 0 ? [] : [new(ImputedCode, message)];
    }

    public string? Fault() =>
        Array.TrueForAll(Facts, fact => fact.Means.Length == Math.Max(1, fact.Categories.Length))
        && Weights.Length == Facts.Sum(fact => fact.Means.Length)
            ? null
            : "the sizes of its facts disagree.";

    // The columns are standardised for the fit, and the weights are given in their own units.
    private static (double[] Weights, double Bias) Regress(double[][] rows, Labelling labelling)
    {
        double[] means = [.. rows[0].Select((_, column) => rows.Average(row => row[column]))];
        double Scale(double mean, int column)
        {
            double deviation = Math.Sqrt(rows.Average(row => (row[column] - mean) * (row[column] - mean)));
            return deviation > 1e-12 ? 1 / deviation : 0;
        }

        double[] scales = [.. means.Select(Scale)];
        double[] Standardised(double[] row) => [.. row.Select((value, i) => (value - means[i]) * scales[i])];
        var features = FeatureMatrix.Of(Array.ConvertAll(rows, Standardised));
        var training = new TrainingSet(features, [], labelling.Labels, labelling.Groups, classCount: 2, seed: 0)
        {
            People = labelling.People,
        };
        LinearModel line = NewtonLogistic.Fit(training, new LogisticClassifier { C = C }.Costs(training));
        double[] weights = [.. line.Weights[0].Zip(scales, (weight, scale) => weight * scale)];
        return (weights, line.Biases[0] - Vectors.Dot(weights, means));
    }
}
