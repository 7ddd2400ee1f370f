using EegML.Extraction;
using EegML.Learning;
using EegML.Signals;

namespace EegML.Pipelines;

internal sealed record FittedBranch(FeatureTable Table, double Weight, FittedChain Chain)
{
    /// <summary>The name of the pipeline that it came from, which may be empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>What a branch is called where it is listed as a voter.</summary>
    public static string Shown(string name, IEnumerable<Features.Extractor> extractors) =>
        name.Length > 0 ? name : string.Join('+', extractors.Select(extractor => extractor.TypeName));
}

/// <summary>A fitted pipeline is a weighted mean of chains, whatever votes and choices led to it.</summary>
internal sealed record FittedPipeline(FittedBranch[] Branches, int ClassCount)
{
    private bool IsPersonal => Array.Exists(Branches, branch => branch.Chain.IsPersonal);

    /// <inheritdoc cref="FittedChain.For"/>
    public FittedPipeline For(PersonFacts person) => Bound(chain => chain.For(person));

    /// <summary>The plain pipeline for a case of the cohort that it was fitted in.</summary>
    public FittedPipeline For(Case one) => IsPersonal ? For(one.Facts(Branches[0].Table)) : this;

    /// <inheritdoc cref="FittedChain.Neutral"/>
    public FittedPipeline Neutral() => Bound(chain => chain.Neutral());

    /// <summary>The person's site, once for each branch that leaves it as it is.</summary>
    public IEnumerable<string> UnknownSites(PersonFacts person) =>
        Branches.Select(branch => branch.Chain.UnknownSite(person)).OfType<string>();

    public IEnumerable<string> UnknownSites(Case one) => IsPersonal ? UnknownSites(one.Facts(Branches[0].Table)) : [];

    public double[] Predict(Case one) => For(one).Predict(one.Rows);

    /// <summary>
    /// A branch that gets no rows sits out, and the others share its weight. If all do, the result is NaN.
    /// </summary>
    public double[] Predict(Func<FeatureTable, FeatureMatrix> rows)
    {
        var mean = new double[ClassCount];
        double votingWeight = 0;
        bool isComplete = true;
        foreach (FittedBranch branch in Branches)
        {
            FeatureMatrix own = rows(branch.Table);
            isComplete &= own.Rows > 0;
            if (own.Rows == 0)
                continue;
            Vectors.AddScaled(mean, branch.Chain.Predict(own, ClassCount), branch.Weight);
            votingWeight += branch.Weight;
        }

        for (int label = 0; label < mean.Length && !isComplete; label++)
            mean[label] /= votingWeight;
        return mean;
    }

    private FittedPipeline Bound(Func<FittedChain, FittedChain> bind) => IsPersonal
        ? this with { Branches = Array.ConvertAll(Branches, branch => branch with { Chain = bind(branch.Chain) }) }
        : this;
}
