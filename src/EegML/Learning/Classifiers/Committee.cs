using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>The mean output of several networks.</summary>
[Component("committee")]
internal sealed record Committee : FittedClassifier, ISelfChecking
{
    public required FittedClassifier[] Members { get; init; }

    public string? Fault() => Members.Length == 0 ? "a committee has no members." : null;

    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        var own = new double[logits.Length];
        logits.Clear();
        foreach (FittedClassifier member in Members)
        {
            member.Logits(features, own);
            Vectors.AddScaled(logits, own, 1.0 / Members.Length);
        }
    }

    public override double? RegressionOutput(ReadOnlySpan<double> features)
    {
        double? sum = 0;
        foreach (FittedClassifier member in Members)
            sum += member.RegressionOutput(features);
        return sum / Members.Length;
    }

    internal override bool Takes(int width, int classes) =>
        Array.TrueForAll(Members, member => member.Takes(width, classes));
}
