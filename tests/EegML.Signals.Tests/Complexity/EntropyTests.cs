using System.Numerics;

namespace EegML.Signals.Tests;

public class EntropyTests
{
    private static readonly double[] Signal = Reference.Channel(0)[..997];

    [Fact]
    public void Energy_entropies_match_the_reference_and_skip_zeros()
    {
        double[] signal = [0, 0, .. Reference.Channel(0), 0];
        Close.Equal(Reference.Value("shannonEnergyEntropy"), AmplitudeEntropy.ShannonEnergy(signal), 1e-12);
        Close.Equal(Reference.Value("logEnergyEntropy"), AmplitudeEntropy.LogEnergy(signal), 1e-12);
    }

    [Fact]
    public void The_fast_logarithm_agrees_with_the_runtimes()
    {
        var random = new Random(6);
        IEnumerable<double> sampled = Enumerable.Range(0, 20000).Select(i => Math.Exp((i % 2 == 0 ? 1400 : 2) * (random.NextDouble() - 0.5)));
        foreach (double value in sampled.Concat([1, Math.Sqrt(2), Math.Sqrt(0.5), FastLog.Least, double.MaxValue]))
            Assert.InRange(Math.Abs(FastLog.Of(new Vector<double>(value))[0] - Math.Log(value)), 0, 1e-15 * Math.Abs(Math.Log(value)));
    }

    [Fact]
    public void Histogram_entropy_matches_scipy() => Close.Equal(3.4104920060770803, AmplitudeEntropy.Shannon(Signal), 1e-12);

    [Fact]
    public void Evenly_filled_bins_give_the_most_entropy() =>
        Close.Equal(3, AmplitudeEntropy.Shannon([.. Enumerable.Range(0, 64).Select(i => 0.1 * i)], bins: 8), 1e-12);

    [Theory]
    [InlineData(1, 1.2386261589157133, 1.2756887684647222)]
    [InlineData(2, 1.131733693394868, 1.0882636146788003)]
    [InlineData(3, 1.052740676362791, 0.9027402265119955)]
    public void Template_entropies_match_counts_by_scikit_learns_kd_tree(int dimension, double sample, double approximate)
    {
        Close.Equal(sample, PatternEntropy.Sample(Signal, dimension), 1e-12);
        Close.Equal(approximate, PatternEntropy.Approximate(Signal, dimension), 1e-12);
    }

    [Fact]
    public void A_sine_gives_the_values_in_antropys_manual()
    {
        double[] sine = Noise.Sine(3000, 1, 100);
        Close.Equal([0.1633, 0.2009, 0.1775], [PatternEntropy.Sample(sine), PatternEntropy.Approximate(sine), PatternEntropy.Svd(sine)], 5e-5);
    }

    [Fact]
    public void Sample_entropy_without_a_match_is_its_upper_bound() =>
        Close.Equal(Math.Log(6), PatternEntropy.Sample([1, 2, 3, 4, 5, 6]), 1e-12);

    [Theory]
    [InlineData(3, 1, 0.859287974564431, 0.6549260377601697)]
    [InlineData(5, 2, 0.7054166815068003, 0.8018473394664394)]
    public void Embedding_entropies_match_numpy(int dimension, int delay, double permutation, double svd)
    {
        Close.Equal(permutation, PatternEntropy.Permutation(Signal, dimension, delay), 1e-12);
        Close.Equal(svd, PatternEntropy.Svd(Signal, dimension, delay), 1e-10);
    }

    [Fact]
    public void A_sequence_is_parsed_into_its_new_phrases() =>
        Assert.Equal(6, PhraseCount.Of([.. "0 001 10 100 1000 101".Where(char.IsDigit).Select(symbol => (double)symbol)], '0'));

    [Fact]
    public void Phrases_agree_with_a_search_for_each_substring()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            double share = random.NextDouble();
            string text = string.Concat(Enumerable.Range(0, random.Next(1, 150)).Select(_ => random.NextDouble() < share ? '1' : '0'));
            int phrases = 0;
            for (int start = 0, end = 1; start < text.Length; phrases++, start = end++)
            {
                while (end < text.Length && text[..(end - 1)].Contains(text[start..end], StringComparison.Ordinal))
                    end++;
            }

            Assert.Equal(phrases, PhraseCount.Of([.. text.Select(symbol => (double)symbol)], '0'));
        }
    }

    [Fact]
    public void Lempel_ziv_is_near_one_for_noise_and_low_for_a_rhythm()
    {
        Assert.InRange(PatternEntropy.LempelZiv(Noise.White(10000, 3)), 0.98, 1.08);
        Assert.InRange(PatternEntropy.LempelZiv(Noise.Sine(10000, 10, 200, phase: 0.1)), 0, 0.02);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<ArgumentException>(() => PatternEntropy.Sample([1, 2, 3]));
        Assert.Throws<ArgumentException>(() => PatternEntropy.Svd(Signal, delay: int.MaxValue));
        Assert.Throws<ArgumentException>(() => AmplitudeEntropy.Shannon([1, double.PositiveInfinity]));
        Assert.Throws<ArgumentOutOfRangeException>(() => PatternEntropy.Approximate(Signal, tolerance: double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => PatternEntropy.Permutation(Signal, dimension: 8));
    }
}
