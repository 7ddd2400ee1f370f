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

        double[] row = HasNorms ? range.Means : new double[width];
        bool normsFit = !HasNorms
            || (double.IsFinite(range.Distance(row)) && norms.Typical.Length == fitted.Chain.Transform(row).Length);
        return normsFit && double.IsFinite(fitted.Chain.Predict(FeatureMatrix.Of([row]), classes).Sum());
    }

    /// <summary>Whether a person's features lie far outside the training people's range, or that range about a centre.</summary>
    public bool IsFar(SubjectFeatures person, double[] centre) =>
        HasNorms && norms.Features.CentredOn(centre).Distance(Means(person)) > norms.Features.Limit;

    /// <summary>A person's mean features. They are empty for a network.</summary>
    public double[] Means(SubjectFeatures person) => HasNorms ? fitted.Table.Rows(person).Moments().Means : [];

    public BranchAccount Explain(FeatureMatrix rows, int label) => _explainer.Explain(rows, label);
}
