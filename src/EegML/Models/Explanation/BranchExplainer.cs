using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Models;

/// <summary>One member's probability of a class, and what moved it from its baseline.</summary>
/// <param name="Baseline">The probability of the mean training person.</param>
/// <param name="Probability">That of this person.</param>
/// <param name="Changes">What each place added to the probability in between.</param>
/// <param name="Features">How far each input of the classifier moved the log-odds.</param>
internal sealed record BranchAccount(
    double Baseline, double Probability, Dictionary<FeaturePlace, double> Changes, FeatureContribution[] Features);

/// <summary>
/// Attributes one member's score, whatever its steps and classifier: to bands and regions, and to the inputs of the
/// classifier. A network's own evidence gives both. The time is linear in the number of features.
/// </summary>
internal sealed class BranchExplainer(FittedBranch branch, BranchNorms norms, int classes)
{
    // Trying an input runs the whole classifier, so only up to 4,096 inputs can all be tried.
    private const int MostWork = 1 << 24;
    private const int FewestTried = 256;

    private readonly Lazy<(FeaturePlace Place, int[] Columns)[]> _groups = new(() => Groups(branch.Table.Names));

    /// <summary>
    /// How a class's log-odds change, before the chain's slope, when each input of a classifier in turn is set to its
    /// training mean. For a linear model of two classes that is its weight times its offset. An untried input gets 0.
    /// </summary>
    public static double[] InputChanges(
        FittedClassifier classifier, double[] inputs, double[] typical, int label, int classes)
    {
        double[] whole = new double[classes], changed = new double[classes];
        classifier.Logits(inputs, whole);
        whole.CopyTo(changed, 0);
        double wholeLogOdds = Probabilities.LogOdds(changed, label);

        double[] varied = [.. inputs], contributions = new double[inputs.Length];
        foreach (int input in WorthTrying(classifier, inputs, typical))
        {
            if (classifier is LinearModel linear)
            {
                whole.CopyTo(changed, 0);
                for (int k = 0; k < linear.Weights.Length; k++)
                    changed[k] -= linear.Weights[k][input] * (inputs[input] - typical[input]);
            }
            else
            {
                varied[input] = typical[input];
                Array.Clear(changed);
                classifier.Logits(varied, changed);
                varied[input] = inputs[input];
            }

            contributions[input] = wholeLogOdds - Probabilities.LogOdds(changed, label);
        }

        return contributions;
    }

    public BranchAccount Explain(FeatureMatrix rows, int label)
    {
        var shares = new Dictionary<FeaturePlace, double>();
        (double start, FeatureContribution[] features) = branch.Chain.Classifier is IExplainsItself network
            ? Ask(network, rows, label, shares)
            : Probe(rows.Moments().Means, label, shares);
        double probability = branch.Chain.Predict(rows, classes)[label];
        double end = Probabilities.LogOdds(probability);
        SpreadRemainder(shares, end - start);

        // The slope of the straight line between the two ends turns log-odds into probability, and keeps the sum.
        double baseline = 1 / (1 + Math.Exp(-start));
        double slope = Math.Abs(end - start) > 1e-6
            ? (probability - baseline) / (end - start)
            : baseline * (1 - baseline);
        var changes = shares.ToDictionary(share => share.Key, share => slope * share.Value);
        return new(baseline, probability, changes, features);
    }

    private static IEnumerable<int> WorthTrying(FittedClassifier classifier, double[] inputs, double[] typical)
    {
        IEnumerable<int> all = Enumerable.Range(0, inputs.Length);
        return classifier switch
        {
            LinearModel => all,
            TreeEnsembles trees => trees.Ensembles.SelectMany(sum => sum).SelectMany(tree => tree.Features).Distinct(),
            _ => all.OrderByDescending(input => Math.Abs(inputs[input] - typical[input]))
                .Take(Math.Max(FewestTried, MostWork / inputs.Length)),
        };
    }

    private static (FeaturePlace, int[])[] Groups(string[] names)
    {
        FeaturePlace[] places = FeaturePlace.Of(names);
        return [.. Enumerable.Range(0, names.Length).GroupBy(i => places[i], (place, same) => (place, same.ToArray()))];
    }

    // A mean of probabilities over epochs is not the probability of the mean epoch. The gap is shared by size.
    private static void SpreadRemainder(Dictionary<FeaturePlace, double> shares, double total)
    {
        double remainder = total - shares.Values.Sum();
        double size = shares.Values.Sum(Math.Abs);
        if (size == 0 && remainder != 0)
            shares[FeaturePlace.Nowhere] = remainder;
        foreach (FeaturePlace place in size > 0 ? shares.Keys.ToArray() : [])
            shares[place] += remainder * Math.Abs(shares[place]) / size;
    }

    private (double Start, FeatureContribution[] Features) Ask(
        IExplainsItself network, FeatureMatrix rows, int label, Dictionary<FeaturePlace, double> shares)
    {
        double slope = branch.Chain.Slope;
        Evidence[] all = [.. network.Explain(rows, branch.Table.Signal.Chain.Layout, label, classes)];
        foreach (Evidence evidence in all)
        {
            var place = FeaturePlace.At(evidence.Channel, evidence.Hertz);
            shares[place] = shares.GetValueOrDefault(place) + slope * evidence.LogOdds;
        }

        static string Name(Evidence evidence) =>
            $"{evidence.Channel}.network.{FeaturePlace.Bands[FeaturePlace.BandAt(evidence.Hertz)]}";
        IEnumerable<FeatureContribution> features =
            all.GroupBy(Name, (name, same) => new FeatureContribution(name, slope * same.Sum(one => one.LogOdds)));
        return (slope * network.TypicalLogOdds(label, classes), [.. features]);
    }

    // A step such as PCA gives inputs that have no place, so places are judged before the steps and inputs after them.
    private (double Start, FeatureContribution[] Features) Probe(
        double[] means, int label, Dictionary<FeaturePlace, double> shares)
    {
        FittedChain chain = branch.Chain;
        double[] changes = InputChanges(chain.Classifier, [.. chain.Transform(means)], norms.Typical, label, classes);
        IEnumerable<FeatureContribution> features = chain.TransformedNames(branch.Table.Names)
            .Zip(changes, (name, change) => new FeatureContribution(name, chain.Slope * change))
            .Where(feature => feature.LogOdds != 0);
        return (Walk(means, label, shares), [.. features]);
    }

    // Starting from the mean training person, each of at most 126 groups of features in turn is given the person's
    // values, and is credited with the change in log-odds. The mean of that order and its reverse is an estimate of the
    // Shapley value (Mitchell et al. 2022) which is exact for a linear model.
    private double Walk(double[] means, int label, Dictionary<FeaturePlace, double> shares)
    {
        double[] typical = norms.Features.Means;
        double[] point = [.. typical];
        double start = LogOdds(point, label);
        double reached = start;

        // Coming back in the same order meets each group as the reversed order would on the way out.
        foreach ((double[] target, double weight) in ((double[], double)[])[(means, 0.5), (typical, -0.5)])
        {
            foreach ((FeaturePlace place, int[] columns) in _groups.Value)
            {
                foreach (int column in columns)
                    point[column] = target[column];

                // Half of one covariance matrix and half of another may be none. Its step then joins the next.
                double next = LogOdds(point, label) is double value && double.IsFinite(value) ? value : reached;
                shares[place] = shares.GetValueOrDefault(place) + weight * (next - reached);
                reached = next;
            }
        }

        return start;
    }

    // From the logits, as a probability near 1 has lost its log-odds to rounding.
    private double LogOdds(double[] features, int label)
    {
        var logits = new double[classes];
        branch.Chain.Classifier.Logits(branch.Chain.Transform(features), logits);
        for (int other = 0; other < classes; other++)
            logits[other] *= branch.Chain.Slope;
        return Probabilities.LogOdds(logits, label);
    }
}
