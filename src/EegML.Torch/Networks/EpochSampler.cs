using EegML.Learning;

namespace EegML.Torch;

/// <summary>
/// Deals the training rows into passes in which every person has equally many epochs, so that a long recording counts
/// no more than a short one. Each person's epochs are all used before any is used again.
/// </summary>
internal sealed class EpochSampler
{
    private readonly int[][] _people;
    private readonly int _each;
    private readonly int[] _labels;
    private readonly double[]? _siteFactors;

    public EpochSampler(TrainingSet training, int mostEach, bool balanced)
    {
        _people = training.RowsByPerson();
        (_labels, _siteFactors) = (training.Labels, training.SiteFactors());
        _each = Math.Min(mostEach, (int)Math.Ceiling(_people.Average(rows => rows.Length)));
        double Weight(int label) =>
            (double)_people.Length / training.ClassCount / _people.Count(rows => training.Labels[rows[0]] == label);
        ClassWeights = [.. Enumerable.Range(0, training.ClassCount).Select(label => balanced ? Weight(label) : 1)];
    }

    public int PassLength => _people.Length * _each;

    /// <summary>The weight of an epoch of each class. Their mean over a pass is 1.</summary>
    public double[] ClassWeights { get; }

    /// <summary>The weight of one epoch, by its class and, if the sites are balanced, its site.</summary>
    public double WeightOf(int row) => ClassWeights[_labels[row]] * (_siteFactors?[row] ?? 1);

    /// <summary>Pass after pass, without end: the rows of each in a random order.</summary>
    public IEnumerable<int[]> Passes(Random random)
    {
        int[][] decks = Array.ConvertAll(_people, rows => rows.ToArray());
        for (long dealt = 0; ; dealt += _each)
        {
            var pass = new int[PassLength];
            foreach ((int person, int[] deck) in decks.Index())
            {
                for (int i = 0; i < _each; i++)
                {
                    long card = (dealt + i) % deck.Length;
                    if (card == 0)
                        random.Shuffle(deck);
                    pass[person * _each + i] = deck[card];
                }
            }

            random.Shuffle(pass);
            yield return pass;
        }
    }
}
