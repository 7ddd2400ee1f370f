using EegML.Data;
using EegML.Settings;

namespace EegML.Learning;

/// <summary>
/// Takes from each feature its least-squares fit on facts such as age and sex (Snoek et al. 2019). The feature keeps
/// its mean. Everyone who is scored needs those facts.
/// </summary>
[Component("regress-out")]
public sealed record RegressOutStep : FeatureStep, ISelfChecking
{
    /// <summary>The cohort's columns, which may hold quantities or categories.</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    /// <summary>Whether the fit is made on the last class, the controls, alone. Otherwise on everyone.</summary>
    public bool OnControls { get; init; }

    /// <inheritdoc/>
    public override bool UsesLabels => OnControls;

    internal override IEnumerable<string> NeededFacts => Facts;

    /// <inheritdoc/>
    public override FittedStep Fit(TrainingSet training)
    {
        ArgumentNullException.ThrowIfNull(training);
        TrainingSet people = People.Means(training, training.RowsByFacts());
        FactCoding[] facts = [.. Facts.Select(name => FactCoding.Of(name, people.EveryonesFacts()))];
        if (OnControls)
            people = people.Select(people.RowsOf(people.ClassCount - 1));
        double[][] coded = Array.ConvertAll(people.EveryonesFacts(), person => FactCoding.Code(facts, person));
        var fit = new LeastSquares(coded, new int[people.RowCount]);
        if (fit.AxesFrom(0).Length + 1 >= people.RowCount)
        {
            throw new EegInputException($"{people.RowCount} people are too few to regress out "
                + $"{Prose.List(Facts)}: nothing of their features would be left. Name fewer facts.");
        }

        return new FactSlopes { Facts = facts, Slopes = fit.Slopes(people.Features) };
    }

    /// <summary>Whether the other has the same settings, with lists compared by their content.</summary>
    public bool Equals(RegressOutStep? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    string? ISelfChecking.Fault() =>
        Facts.Count == 0 ? "regress-out needs 'facts', such as 'facts: [age, sex]'." : null;
}

[Component("fact-slopes")]
internal sealed record FactSlopes : PersonalStep
{
    public required FactCoding[] Facts { get; init; }

    /// <summary>By coded fact, its slope in each feature.</summary>
    public required double[][] Slopes { get; init; }

    public override int OutputWidth => Slopes[0].Length;

    internal override IEnumerable<string> NeededFacts => Facts.Select(fact => fact.Name);

    internal override FittedStep For(PersonFacts person) =>
        Shifting(LeastSquares.Predict(Slopes, FactCoding.Code(Facts, person), OutputWidth));

    internal override bool Takes(int width) => Slopes.Length > 0 && FactCoding.Fit(Facts, Slopes, width);
}
