namespace EegML.Evaluation;

/// <summary>What is left of a pipeline's AUC once a confound is allowed for.</summary>
/// <param name="Confound">The confound's name.</param>
/// <param name="People">How many people have someone of another class who is alike in it.</param>
/// <param name="Auc">
/// The AUC over pairs who are alike in it, or null where the classes overlap too little to tell.
/// </param>
/// <param name="Interval">Its 95% interval, or null likewise.</param>
public sealed record MatchedAuc(string Confound, int People, double? Auc, Interval? Interval)
{
    /// <summary>
    /// How many people of the scarcer class carry the AUC, as Kish's effective number: where nearly every pair holds
    /// one of three controls, it is about three.
    /// </summary>
    public int EffectivePeople { get; init; }
}
