using EegML.Learning;
using EegML.Signals;

namespace EegML.Pipelines;

/// <summary>The fitted steps and classifier that take one table's rows to a person's probabilities. Saved in models.</summary>
internal sealed record FittedChain
{
    public required FittedStep[] Steps { get; init; }

    public required FittedClassifier Classifier { get; init; }

    /// <summary>The calibration; 1 leaves the probabilities as they are.</summary>
    public double Slope { get; init; } = 1;

    /// <summary>The cohort's columns that <see cref="For"/> must find.</summary>
    public IEnumerable<string> NeededFacts => Steps.SelectMany(step => step.NeededFacts).Distinct();

    /// <summary>Whether it must be bound by <see cref="For"/> or <see cref="Neutral"/> before it takes a row.</summary>
    public bool IsPersonal => Array.Exists(Steps, step => step is PersonalStep);

    /// <summary>The plain chain for one person.</summary>
    /// <exception cref="Data.EegInputException">A fact is missing or cannot be read.</exception>
    public FittedChain For(PersonFacts person) => Bound(step => step.For(person));

    /// <summary>The plain chain for someone with the mean facts, at no particular site.</summary>
    public FittedChain Neutral() => Bound(step => step.Neutral());

    /// <summary>The person's site if it is left as it is, for <see cref="SiteMap.NotHarmonised"/>; or null.</summary>
    public string? UnknownSite(PersonFacts person) =>
        Steps.OfType<SiteMap>().Select(map => map.UnknownSite(person)).FirstOrDefault(site => site is not null);

    /// <summary>The chain that takes everyone of no known site to be from the site of these healthy people.</summary>
    /// <param name="reference">Each person's rows of the chain's table, and their facts, which need no site.</param>
    public FittedChain WithSite(IReadOnlyList<(FeatureMatrix Rows, PersonFacts Facts)> reference)
    {
        (FeatureMatrix Rows, PersonFacts Facts)[] people = [.. reference.Where(person => person.Rows.Rows > 0)];
        FittedStep[] steps = [.. Steps];
        for (int i = 0; i < steps.Length && people.Length > 0; i++)
        {
            if (steps[i] is not SiteMap map)
                continue;
            FittedChain before = this with { Steps = steps[..i] };
            double[][] means = Array.ConvertAll(people, person => before.For(person.Facts).MeanOf(person.Rows));
            steps[i] = map.WithSite(FeatureMatrix.Of(means), Array.ConvertAll(people, person => person.Facts));
        }

        return this with { Steps = steps };
    }

    /// <summary>Whether each part's sizes suit what the part before it gives.</summary>
    public bool Takes(int width, int classes)
    {
        foreach (FittedStep step in Steps)
        {
            if (!step.Takes(width))
                return false;
            width = step.OutputWidth;
        }

        return Classifier.Takes(width, classes);
    }

    /// <summary>A row as the classifier sees it.</summary>
    public ReadOnlySpan<double> Transform(ReadOnlySpan<double> row)
    {
        foreach (FittedStep step in Steps)
        {
            var output = new double[step.OutputWidth];
            step.Apply(row, output);
            row = output;
        }

        return row;
    }

    public IReadOnlyList<string> TransformedNames(IReadOnlyList<string> names) => Steps.Aggregate(names, (input, step) => step.OutputNames(input));

    /// <summary>The probabilities of one person, from all their rows.</summary>
    public double[] Predict(FeatureMatrix rows, int classes)
    {
        double[] mean = new double[classes], own = new double[classes];
        using var scratch = new Pooled<double>(rows.IsDeferred ? rows.Columns : 0);
        for (int row = 0; row < rows.Rows; row++)
        {
            Array.Clear(own);
            Classifier.Logits(Transform(rows.Read(row, scratch.Span)), own);
            Probabilities.Softmax(own);
            Vectors.AddScaled(mean, own, 1.0 / rows.Rows);
        }

        if (Slope != 1)
            TemperatureScaling.Apply(Slope, mean);
        return mean;
    }

    private FittedChain Bound(Func<PersonalStep, FittedStep> bind) => IsPersonal
        ? this with { Steps = Array.ConvertAll(Steps, step => step is PersonalStep personal ? bind(personal) : step) }
        : this;

    private double[] MeanOf(FeatureMatrix rows) =>
        FeatureMatrix.Of([.. Enumerable.Range(0, rows.Rows).Select(row => Transform(rows[row]).ToArray())])
            .Moments().Means;
}
