using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Models;

/// <summary>
/// One branch of a saved model tied to an extraction, with what the training people looked like to it.
/// </summary>
internal sealed class BoundBranch(ModelBranch saved, FittedBranch fitted, BranchNorms norms, int classes)
{
    private readonly BranchExplainer _explainer = new(fitted, norms, classes);

    public ModelBranch Saved => saved;

    public FittedBranch Fitted => fitted;

    // A network reads raw samples, whose mean over epochs says nothing.
    private bool HasNorms => fitted.Chain.Classifier is not IExplainsItself;

    /// <summary>Checks its sizes, and then runs it once, so that a damaged model fails when it is loaded.</summary>
    public bool IsConsistent()
    {
        int width = fitted.Table.Names.Length;
        Envelope range = norms.Features;
        bool rangeFits = !HasNorms || (width > 0 && range.Means.Length == width && range.Deviations.Length == width);
        if (!rangeFits || !fitted.Chain.Takes(width, classes))
            return false;

        FittedChain chain = fitted.Chain.Neutral();
        double[] row = HasNorms ? range.Means : new double[width];
        bool normsFit = !HasNorms
            || (double.IsFinite(range.Distance(row)) && norms.Typical.Length == chain.Transform(row).Length);
        return normsFit && double.IsFinite(chain.Predict(FeatureMatrix.Of([row]), classes).Sum());
    }

    /// <summary>Whether a person's features lie far outside the training range, moved to a centre if any.</summary>
    public bool IsFar(SubjectFeatures person, double[] centre) =>
        HasNorms && norms.Features.CentredOn(centre).Distance(Means(person)) > norms.Features.Limit;

    /// <summary>A person's mean features. They are empty for a network.</summary>
    public double[] Means(SubjectFeatures person) => HasNorms ? fitted.Table.Rows(person).Moments().Means : [];

    public BranchAccount Explain(FeatureMatrix rows, int label, PersonFacts person)
    {
        if (!fitted.Chain.IsPersonal)
            return _explainer.Explain(rows, label);

        // What the person's site and facts account for is taken out first, so that it is credited to no feature.
        FittedChain own = fitted.Chain.For(person);
        int leading = fitted.Chain.Steps.TakeWhile(step => step is PersonalStep).Count();
        FittedChain adjustment = own with { Steps = own.Steps[..leading] };
        double[] Adjusted(int row) => [.. adjustment.Transform(rows.Read(row, new double[rows.Columns]))];
        var adjusted = FeatureMatrix.Of([.. Enumerable.Range(0, rows.Rows).Select(Adjusted)]);
        FittedBranch rest = fitted with { Chain = own with { Steps = own.Steps[leading..] } };
        return new BranchExplainer(rest, norms, classes).Explain(adjusted, label);
    }
}
