using EegML.Pipelines;

namespace EegML.Studies.Curves;

/// <summary>
/// An AUC over pairs that one model scored, so that models of different lean are never pooled (Airola et al. 2011).
/// With more than two classes it is the mean of each against the rest.
/// </summary>
internal sealed class PairTally
{
    private readonly Labelling _labelling;

    // For each positive class: over all pairs, and over those in which each group takes part.
    private readonly (double Wins, double Pairs)[] _all;
    private readonly (double Wins, double Pairs)[,] _ofGroup;

    public PairTally(Labelling labelling, int classes)
    {
        _labelling = labelling;
        _all = new (double, double)[classes == 2 ? 1 : classes];
        _ofGroup = new (double, double)[_all.Length, labelling.Groups.Max() + 1];
    }

    public double Auc => _all.Average(tally => tally.Wins / tally.Pairs);

    /// <summary>Counts the pairs among the subjects whom one model scored.</summary>
    public void Add((int Subject, double[] Probabilities)[] scored)
    {
        for (int label = 0; label < _all.Length; label++)
        {
            var sides = scored.ToLookup(one => _labelling.Labels[one.Subject] == label);
            foreach ((int positive, double[] own) in sides[true])
            {
                foreach ((int negative, double[] other) in sides[false])
                {
                    double win = own[label] > other[label] ? 1 : own[label] == other[label] ? 0.5 : 0;
                    (int first, int second) = (_labelling.Groups[positive], _labelling.Groups[negative]);
                    Count(ref _all[label], win);
                    Count(ref _ofGroup[label, first], win);
                    if (second != first)
                        Count(ref _ofGroup[label, second], win);
                }
            }
        }
    }

    /// <summary>The AUC without the pairs in which a group takes part, for a jackknife.</summary>
    public double AucWithout(int group) => _all
        .Select((all, label) => (all.Wins - _ofGroup[label, group].Wins) / (all.Pairs - _ofGroup[label, group].Pairs))
        .Average();

    private static void Count(ref (double Wins, double Pairs) tally, double win) =>
        tally = (tally.Wins + win, tally.Pairs + 1);
}
